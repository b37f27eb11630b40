// A minimiser says `converged` only at a minimum, in any units and from any origin.

import { ArgumentError, ConvergenceError, DimensionError, Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul } from "@sauro/sci/linalg";
import { Data, LinReg, LogReg } from "@sauro/sci/ml";
import { conjugateGradient, gradientDescent, lbfgs, minimize, powell } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { testWithData } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { NIST_NAMES, nistProblem } from "./nist.ts";

const { abs, exp, hypot, max, sin } = Math;
const SEARCHES = [lbfgs, conjugateGradient, powell];
const sum = (x, term) => x.reduce((total, value, i) => total + term(value, i), 0);

testOnBackends("a distant minimum is not taken for the start", () => {
  for (const method of SEARCHES) assertClose(method(([x]) => (x - 3e6) ** 2, [0]).x, [3e6], 1e-8);
  assertClose(gradientDescent(([x]) => (x - 3e6) ** 2, [0], { alpha: 0.25 }).x, [3e6], 1e-8);
});

testOnBackends("trainNumerical fits targets in the millions", () => {
  const areas = [50, 80, 65, 120];
  const spread = Math.sqrt(sum(areas, (area) => (area - 78.75) ** 2) / 4);
  const data = new Data(areas.map((area) => [(area - 78.75) / spread]), [3.1e6, 4.9e6, 4e6, 7.3e6]);
  for (const method of ["lbfgs", "conjgrad", "powell"]) {
    const model = new LinReg(data);
    model.trainNumerical({ method });
    assertClose([model.params.theta[0], model.params.bias], [1564249.02, 4825000], 0.01);
  }
});

testOnBackends("a narrow valley is followed to its end", () => {
  const { sumOfSquares } = nistProblem("Misra1a");
  for (const method of SEARCHES) assertClose(method(sumOfSquares, [250, 5e-4]).minCost, 0.12455139, 1e-8);
}, { data: true });

testOnBackends("the edge of the domain is a minimum only where nothing is left to gain along it", () => {
  for (const outside of [NaN, Infinity, 1e10]) {
    const upright = ([a, b]) => a < 0 ? outside : (a + 1) ** 2 + (b - 2) ** 2;
    const corner = ([a, b]) => a < 0 || b < 0 ? outside : (a + 1) ** 2 + (b + 2) ** 2;
    const slanted = ([a, b]) => a + b < 1 ? outside : a * a + 3 * b * b;
    for (const method of SEARCHES) {
      assertClose(method(upright, [1, 0]).x, [0, 2], 1e-7);
      assertClose(method(corner, [1, 1]).x, [0, 0], 1e-7);
      assert.throws(() => method(slanted, [2, 2]), /edge of the objective's domain/);
      assert.throws(() => method((x) => slanted(x) + 1e8, [2, 2]), ConvergenceError);
      assert.equal(method(slanted, [2, 2], { requireConvergence: false }).converged, false);
    }
  }
});

/** Functions whose least value is 0, at the origin, with their gradients. */
function bowls(n, seed) {
  const mix = Matrix.random(n, n, { seed }).sub(0.5).mul(0.4).add(Matrix.identity(n));
  const ofMixed = (value, slope) => ({
    cost: (u) => sum(matmul(mix, u), value),
    gradient: (u) => matmul(mix.transpose(), matmul(mix, u).map(slope)),
  });
  return [
    ofMixed((v) => v * v, (v) => 2 * v),
    ofMixed((v) => Math.expm1(v) - v, Math.expm1),
    ofMixed((v) => hypot(1, v) - 1, (v) => v / hypot(1, v)),
  ];
}

const factors = fc.constantFrom(1, 1e8, 1e-8);
const shifts = fc.constantFrom(0, 1e8, -1e8, 1e-8);

Deno.test("units and origins, of the unknowns and of the cost, move no minimiser", () => {
  const axes = fc.array(fc.record({ unit: factors, shift: shifts }), { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(axes, factors, shifts, fc.nat(), fc.boolean(), (axes, factor, offset, seed, isGiven) => {
    const { cost, gradient } = bowls(axes.length, seed)[seed % 3];
    const random = new Random("test", seed);
    const start = axes.map(({ shift }) => shift + random.normal());
    // Rounding hides a change in the cost below ε·|offset|, and in an unknown below ε·|shift|.
    const forced = 10 * Math.sqrt(Number.EPSILON * (1 + abs(offset))) + 100 * Number.EPSILON * 1e8 * +axes.some(isFar);
    const check = (units, options) => {
      const plain = (x) => x.map((value, j) => value / units[j] - axes[j].shift);
      const { x } = minimize((x) => factor * (cost(plain(x)) + offset), start.map((value, j) => value * units[j]), {
        ...options,
        gradient: isGiven ? (x) => gradient(plain(x)).map((slope, j) => factor * slope / units[j]) : undefined,
      });
      assertClose(plain(x), start.map(() => 0), forced, { label: JSON.stringify(options) });
    };
    const units = axes.map(({ unit }) => unit);
    for (const method of ["lbfgs", "conjgrad", "powell"]) check(units, { method });
    check(units, { method: "conjgrad", brent: true });
    // One learning rate cannot suit several units.
    check(units.fill(units[0]), { method: "graddesc", alpha: 0.2 * units[0] ** 2 / factor, maxIterations: 2000 });
  }));

  function isFar({ shift }) {
    return abs(shift) > 1;
  }
});

Deno.test("Rosenbrock's valley is followed in any units and from any origin", () => {
  fc.assert(fc.property(factors, factors, shifts, factors, shifts, (unitA, unitB, shift, factor, offset) => {
    const plain = ([a, b]) => [a / unitA - shift, b / unitB - shift];
    const valley = ([a, b]) => (1 - a) ** 2 + 100 * (b - a * a) ** 2;
    const start = [(shift - 1.2) * unitA, (shift + 1) * unitB];
    const forced = 20 * Number.EPSILON * (1 + abs(offset)) + 1e5 * (Number.EPSILON * shift) ** 2;
    for (const method of SEARCHES) {
      const { x } = method((x) => factor * (valley(plain(x)) + offset), start);
      assertClose(valley(plain(x)), 0, forced, { label: method.name });
    }
  }));
});

Deno.test("many unknowns in unlike units take few evaluations", () => {
  const units = Float64Array.from({ length: 500 }, (_, j) => 10 ** (j * 7 % 17 - 8));
  const errors = (x) => x.map((value, j) => value / units[j] - 1);
  const cost = (x) => errors(x).reduce((total, e, j, all) => total + e * e + (e - (all[j - 1] ?? e)) ** 2, 1);
  const gradient = (x) => errors(x).map((e, j, all) => 2 * (3 * e - (all[j - 1] ?? e) - (all[j + 1] ?? e)) / units[j]);
  for (const method of [lbfgs, conjugateGradient]) {
    const { x, evaluations } = method(cost, new Float64Array(500), { gradient });
    assertClose(errors(x), new Float64Array(500), 1e-6);
    assert.ok(evaluations < 500, `${evaluations} evaluations`);
  }
  const few = (x) => cost(Float64Array.from(units, (unit, j) => x[j] ?? unit));
  assertClose(lbfgs(few, new Float64Array(60)).minCost, 1, 1e-12);
  const wrong = (x) => gradient(x).map((slope, j) => j % 2 === 0 ? slope : -slope);
  assert.throws(() => lbfgs(cost, new Float64Array(500), { gradient: wrong, maxIterations: 5 }), ConvergenceError);
});

Deno.test("a minimum at a kink is found, and a stall on a ridge is not taken for one", () => {
  const kinked = [
    [([a, b]) => abs(a - 1) + 2 * abs(b + 2), [1, -2]],
    [([a, b]) => max(abs(a - 1), abs(b - 2)), [1, 2]],
    [([a, b]) => hypot(a - 1, b - 2), [1, 2]],
    [([a, b]) => abs(a - 2 * b) + 0.01 * (a + b - 3) ** 2, [2, 1]],
    [([a, b]) => 10 * abs(a - b) + abs(a + b - 3) + 1, [1.5, 1.5]],
  ];
  for (const method of SEARCHES) {
    for (const [objective, wanted] of kinked) assertClose(method(objective, [0, 0]).x, wanted, 1e-4);
  }
  const { x } = lbfgs(kinked[2][0], [0, 0], {
    gradient: ([a, b]) => [a - 1, b - 2].map((d) => d / hypot(a - 1, b - 2)),
  });
  assertClose(x, [1, 2], 1e-12);
});

Deno.test("a saddle, a summit and a plateau are left, and a flat minimum is accepted", () => {
  for (const method of SEARCHES) {
    assertClose(method(([a, b]) => a * a + (b * b - 1) ** 2, [1, 0]).minCost, 0, 1e-20);
    assertClose(method(([a, b]) => a * b + (a * a + b * b) ** 2, [0, 0]).minCost, -1 / 16, 1e-15);
    assertClose(method(([t]) => Math.cos(t), [0]).minCost, -1, 1e-15);
    assertClose(method(([t]) => 1 - exp(-((t - 5.9) ** 2)), [0]).x, [5.9], 1e-7);
    assertClose(method(([t]) => (t - 1) ** 4, [3]).x, [1], 1e-7);
    const { x, minCost } = method(([a, b]) => (a + b - 1) ** 2 + 1, [3, 1]);
    assert.ok(minCost - 1 < 1e-14 && hypot(...x) < 5);
    assert.throws(() => method(([t]) => t ** 3, [1]), ConvergenceError);
  }
});

Deno.test("a search does not wander along the level valley that collinear features make", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(LinReg, LogReg), (seed, Model) => {
      const random = new Random("test", seed);
      const x = Array.from({ length: 45 }, (_, i) => [random.normal(), +(i % 3 === 0), +(i % 3 === 1), +(i % 3 === 2)]);
      const data = new Data(x, x.map((row, i) => i < 6 ? i % 2 : +(row[0] + 2 * random.normal() > 0)));
      const exact = new Model(data);
      exact.train();
      for (const method of ["lbfgs", "conjgrad", "powell"]) {
        const model = new Model(data);
        assertClose(model.trainNumerical({ method }).minCost, exact.cost(), 1e-13);
        assert.ok(hypot(...model.params.theta) < 30, `${method} gives ${model.params.theta}`);
      }
    }),
    { numRuns: 20 },
  );
});

Deno.test("a noisy objective is minimised as far as its noise allows", () => {
  const bowl = ([a, b]) => 1 + (a - 1) ** 2 + 10 * (a - b) ** 2;
  for (const method of SEARCHES) {
    assertClose(method((x) => Math.fround(bowl(x)), [3, -2]).x, [1, 1], 2e-3);
    assertClose(method((x) => bowl(x) + 1e-9 * sin(1e15 * x[0] + 3e14 * x[1]), [3, -2]).x, [1, 1], 2e-4);
  }
});

/** Whether no point nearby is lower, among points in many directions and at many relative distances. */
function isLowestNearby(cost, x) {
  const random = new Random("test", 1);
  const least = cost(x) * (1 - 1e-10);
  return Array.from({ length: 300 }, (_, k) => 10 ** (-2 - k % 6))
    .every((distance) => !(cost(x.map((value) => value * (1 + distance * random.normal()))) < least));
}

testWithData("on NIST's sums of squares, each method ends at a local minimum or throws", () => {
  // Where these end depends on rounding along the way.
  const erratic = ["Lanczos3 1", "Lanczos3 2", "MGH09 1", "MGH10 1", "MGH17 1"];
  for (const name of NIST_NAMES) {
    const { sumOfSquares, starts, minCost } = nistProblem(name);
    starts.forEach((start, k) => {
      const run = `${name} ${k + 1}`;
      for (const method of SEARCHES) {
        const label = `${method.name} on ${run}`;
        const result = method(sumOfSquares, start, { requireConvergence: !erratic.includes(run) });
        if (!erratic.includes(run)) assertClose(result.minCost, minCost, 0, { relative: 1e-9, label });
        else if (result.converged) assert.ok(isLowestNearby(sumOfSquares, result.x), label);
      }
    });
  }
});

Deno.test("lbfgs meets the conditions for a minimum within bounds, and never leaves them", () => {
  fc.assert(fc.property(fc.constantFrom(1, 2, 5, 25), fc.nat(), fc.boolean(), factors, (n, seed, isGiven, unit) => {
    const bowl = bowls(n, seed)[seed % 3];
    const random = new Random("test", seed);
    const lower = Array.from({ length: n }, () => unit * (random.normal() - 0.5));
    const upper = lower.map((low) => low + unit * [0, 1, 1, Infinity][random.integer(4)]);
    const plain = (x) => {
      assert.ok(x.every((value, j) => value >= lower[j] && value <= upper[j]));
      return x.map((value) => value / unit);
    };
    const gradient = isGiven ? (x) => bowl.gradient(plain(x)).map((slope) => slope / unit) : undefined;
    const { x } = lbfgs((x) => bowl.cost(plain(x)), new Float64Array(n), { lower, upper, gradient });
    bowl.gradient(plain(x)).forEach((slope, j) => {
      assert.ok(abs(slope) < 1e-5 || x[j] === (slope > 0 ? lower[j] : upper[j]), `slope ${slope} at ${x[j]}`);
    });
  }));
  assert.deepEqual([...minimize(([a, b]) => a - b, [5, 0], { lower: 1, upper: [9, 2] }).x], [1, 2]);
  assert.throws(() => lbfgs(([t]) => t, [0], { lower: 1, upper: 0 }), /no number lies between lower\[0\] = 1/);
  assert.throws(() => lbfgs(([t]) => t, [0], { lower: NaN }), ArgumentError);
  assert.throws(() => lbfgs(([t]) => t, [0], { lower: [0, 0] }), DimensionError);
  assert.throws(() => minimize(([t]) => t, [0], { method: "powell", lower: 0 }), /unknown option "lower"/);
});
