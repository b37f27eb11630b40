import { SparseMatrix } from "@sauro/sci/sparse";
import { solveOde } from "@sauro/sci/integrate";
import { errorOf, PROBLEMS } from "../../bench/integrate/problems.ts";
import references from "../fixtures/integrate.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const { abs, cos, exp, max, PI, sin } = Math;
const METHODS = ["auto", "explicit", "radau"];

function assertClose(actual, expected, tolerance = 1e-7) {
  assert.ok(abs(actual - expected) <= tolerance * abs(expected), `${actual} is not ${expected}`);
}

/** Runs `check` with a solver for each method. */
function testMethods(name, check) {
  for (const method of METHODS) {
    Deno.test(`${name} (${method})`, () =>
      check((f, y0, span, more) => solveOde(f, y0, span, { method, maxSteps: 5000, ...more })));
  }
}

testOnBackends("the classic problems agree with tight SciPy runs, and better as the tolerance falls", () => {
  for (const [name, { f, y0, end }] of Object.entries(PROBLEMS)) {
    const { times, states } = references[name];
    const isSensitive = name === "Arenstorf" || name === "Lorenz";
    let last = Infinity;
    for (const relativeTolerance of [1e-5, 1e-8, 1e-11]) {
      const solution = solveOde(f, y0, [0, end], { relativeTolerance });
      const error = errorOf(solution.at(times).toArray(), states);
      assert.ok(error < (isSensitive ? 2e4 : 10) * relativeTolerance && error < last / 20, `${name}: ${error}`);
      assert.equal(solution.stiffSteps === 0, isSensitive);
      last = error;
    }
  }
});

Deno.test("Robertson's problem is right in every component, whatever their units", () => {
  const { f, y0, end } = PROBLEMS.Robertson;
  const { times, states } = references.Robertson;
  for (const units of [[1, 1, 1], [1e30, 1e30, 1e30], [1e-30, 1e30, 1], [1e30, 1e-30, 1e-15]]) {
    const scaled = (t, y) => f(t, y.map((value, i) => value / units[i])).map((slope, i) => slope * units[i]);
    const solution = solveOde(scaled, y0.map((value, i) => value * units[i]), [0, end]);
    assert.ok(solution.steps < 600, `${solution.steps} steps`);
    times.forEach((t, k) => solution.at(t).forEach((value, i) => assertClose(value, states[k][i] * units[i])));
  }
});

Deno.test("the method changes both ways", () => {
  const { f, y0, end } = PROBLEMS["Van der Pol"];
  let changes = 0;
  let last = "explicit";
  const onProgress = ({ method }) => {
    if (method !== last) changes++;
    last = method;
  };
  solveOde(f, y0, [0, end], { onProgress });
  assert.ok(changes >= 5 && changes < 20, `${changes}`);
});

testMethods("size, unit of time and direction play no part", (solve) => {
  const power = fc.integer({ min: -30, max: 30 }).map((k) => 10 ** k);
  const property = fc.property(power, power, power, fc.constantFrom(1, -1), (large, small, unit, sign) => {
    const rate = 7 / unit;
    const f = (_t, [a, x, v]) => [-a / unit, rate * v, -rate * x];
    const [a, x, v] = solve(f, [large, 0, small], [0, sign * 3 * unit]).at(sign * 2.9 * unit);
    assertClose(a, large * exp(-sign * 2.9));
    assertClose(x, small * sin(sign * 20.3));
    assertClose(v, small * cos(20.3), 1e-6);
  });
  fc.assert(property, { numRuns: 15 });
});

testMethods("a decay keeps its digits, and can grow back", (solve) => {
  assertClose(solve((_t, [y]) => [-y], [1], [0, 60]).at(60)[0], exp(-60), 1e-6);
  assertClose(solve((t, [y]) => [(t - 10) * y], [1], [0, 20]).at(20)[0], 1, 1e-6);
});

testMethods("components may start at zero, to any order", (solve) => {
  assertClose(solve((t) => [12 * t ** 11], [0], [0, 2]).at(1)[0], 1);
  assertClose(solve((t) => [1.5 * Math.sqrt(t)], [0], [0, 4]).at(4)[0], 8);
  assertClose(solve((t) => [max(0, t - 1) ** 2], [0], [0, 4]).at(4)[0], 9);
  assert.deepEqual([...solve((_t, y) => y, [0, 0], [0, 1]).at(1)], [0, 0]);
  for (const n of [20, 100]) {
    // A chain of decays, whose solution is Poisson's distribution.
    const chain = (_t, y) => y.map((value, i) => (y[i - 1] ?? 0) - value);
    const { at, steps } = solve(chain, Array.from({ length: n }, (_, i) => i === 0 ? 1 : 0), [0, 15]);
    let exact = exp(-15);
    for (let k = 0; k < 20; exact *= 15 / ++k) assertClose(at(15)[k], exact, 1e-6);
    assert.ok(steps < 3000, `${steps} steps`);
  }
});

testMethods("rounding noise does not hold the steps back", (solve) => {
  const balance = (_t, [x, v]) => [v, -x, (x + v) * 0.1 - 0.1 * x - 0.1 * v];
  const noisy = solve(balance, [1, 0, 0], [0, 10]);
  assert.ok(noisy.steps < 500 && abs(noisy.at(10)[2]) < 1e-13, `${noisy.steps} steps`);
  const settling = solve((_t, [x, v]) => [v, 1 - exp(x) - v], [1, 0], [0, 200]);
  assert.ok(settling.steps < 2000 && abs(settling.at(200)[0]) < 1e-13, `${settling.steps} steps`);
});

testMethods("f may jump", (solve) => {
  const place = fc.integer({ min: 1, max: 8999 }).map((k) => k / 1000);
  const property = fc.property(place, fc.constantFrom(0, 1e-30, 1), fc.constantFrom(0, 1e6), (on, y0, t0) => {
    const pulse = (t, [y]) => [(t - t0 >= on && t - t0 < on + 0.25 ? 1 : 0) - y];
    const exact = y0 * exp(-10) + exp(on + 0.25 - 10) - exp(on - 10);
    assertClose(solve(pulse, [y0], [t0, t0 + 10]).at(t0 + 10)[0], exact);
  });
  fc.assert(property, { numRuns: 30 });
  const square = solve((t) => [Math.sign(sin(PI * t))], [0], [0, 20.5]);
  assertClose(square.at(20.5)[0], 0.5, 1e-5);
  // A ball between two slopes has the period 4√2.
  assertClose(solve((_t, [x, v]) => [v, -Math.sign(x)], [1, 0], [0, 20]).at(12 * Math.SQRT2)[0], 1, 1e-5);
  const blip = (t) => [t > 5 && t < 5.000001 ? 1e6 : 0];
  assertClose(solve(blip, [0], [0, 100], { breakPoints: [5.000001, 5, 200] }).at(100)[0], 1, 1e-9);
});

Deno.test("the dense output is accurate between long stiff steps", () => {
  const solution = solveOde((t, [y]) => [-1e9 * (y - cos(t)) - sin(t)], [0], [0, 200]);
  for (let t = 0.1; t < 200; t += 0.37) assert.ok(abs(solution.at(t)[0] - cos(t)) < 1e-7, `at ${t}`);
  assert.ok(solution.steps < 2000);
});

function laplacian(n) {
  return SparseMatrix.fromDiagonals(n, n, [[-1, 1], [0, -2], [1, 1]]).scale((n + 1) ** 2);
}

testOnBackends("a heat equation gives the same with a sparse, a dense or no Jacobian", () => {
  const n = 63;
  const a = laplacian(n);
  const mode = Array.from({ length: n }, (_, i) => sin(2 * PI * (i + 1) / (n + 1)));
  const decay = exp(-0.2 * 4 * (n + 1) ** 2 * sin(PI / (n + 1)) ** 2);
  const full = a.toDense().add(1e-300);
  for (const jacobian of [a, () => a, full, () => full.toArray(), undefined]) {
    const solution = solveOde((_t, y) => a.multiply(y), mode, [0, 0.2], { jacobian });
    solution.at(0.2).forEach((value, i) => assert.ok(abs(value - decay * mode[i]) < 1e-8 * decay));
    assert.ok(solution.steps < 200, `${solution.steps} steps`);
  }
});

Deno.test("heat flows into a cold rod in few steps", () => {
  const n = 199;
  const a = laplacian(n);
  const f = (_t, y) => a.multiply(y).map((slope, i) => i === 0 ? slope + (n + 1) ** 2 : slope);
  const solution = solveOde(f, new Float64Array(n), [0, 3], { jacobian: a });
  solution.at(3).forEach((value, i) => assertClose(value, 1 - (i + 1) / (n + 1)));
  assert.ok(solution.steps < 500, `${solution.steps} steps`);
});

Deno.test("a component is as exact among many large ones as it is alone", () => {
  const cases = [
    [(t, [x, v]) => [v, 1e-12 * sin(5 * t) - x], [0, 0], 30, 1e-12 * (5 * sin(30) - sin(150)) / 24],
    [(t, [y]) => [y * (1 + cos(3 * t))], [1e-30], 20, 1e-30 * exp(20 + sin(60) / 3)],
    [(t, [y]) => [-30 * sin(t) * y], [1], 2 * PI, 1],
    [(t, [y]) => [-y * (1 + sin(9 * t))], [1], 50, exp(-50 + (cos(450) - 1) / 9)],
  ];
  const others = new Array(40).fill(1e5);
  for (const [f, y0, end, exact] of cases) {
    const crowded = (t, y) => [...f(t, y), ...others];
    assertClose(solveOde(crowded, [...y0, ...others], [0, end]).at(end)[0], exact, 1e-6);
  }
});

Deno.test("two fronts in different units are both right", () => {
  const n = 60;
  const inflow = (y, i) => i % n === 0 ? [1e5, 1e-15][i / n] : y[i - 1];
  const f = (_t, y) => y.map((value, i) => (i < n ? 0.1 : 5) * (inflow(y, i) - value));
  const y = solveOde(f, new Float64Array(2 * n), [0, 4]).at(4);
  // Cell k has filled to the chance that a Poisson count exceeds k.
  let term = exp(-20);
  let filled = 1;
  for (let k = 0; k < 25; term *= 20 / ++k) {
    filled -= term;
    assertClose(y[n + k], 1e-15 * filled, 1e-6);
  }
});

Deno.test("stiff systems are right in a band, and in any other order", () => {
  // Pairs that turn quickly as they decay, which makes the elimination exchange rows.
  const pairs = 40;
  for (const stride of [1, pairs]) {
    const first = (k) => stride === 1 ? 2 * k : k;
    const f = (t, y) => {
      const slope = new Float64Array(y.length);
      for (let k = 0; k < pairs; k++) {
        const x = y[first(k)] - cos(t);
        const v = y[first(k) + stride] - sin(t);
        slope[first(k)] = -1e4 * (x - k * v) - sin(t);
        slope[first(k) + stride] = -1e4 * (v + k * x) + cos(t);
      }
      return slope;
    };
    const y0 = new Float64Array(2 * pairs);
    for (let k = 0; k < pairs; k++) y0[first(k)] = 1;
    const solution = solveOde(f, y0, [0, 1], { method: "radau" });
    for (let k = 0; k < pairs; k++) assertClose(solution.at(1)[first(k) + stride], sin(1));
    assert.ok(solution.steps < 100, `${solution.steps} steps`);
  }
});
