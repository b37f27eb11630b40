import { ArgumentError, ConvergenceError, DimensionError } from "@sauro/sci";
import { createField } from "@sauro/sci/fields";
import { solveOde } from "@sauro/sci/integrate";
import { assert } from "../support/assert.ts";

const { abs, PI, sin, sqrt } = Math;
const spring = (_t, [x, v]) => [v, -x];

Deno.test("t, y and at describe one solution", () => {
  const y0 = Float64Array.of(0, 1);
  const { t, y, at, steps } = solveOde(spring, y0, [0, -3]);
  assert.deepEqual([t[0], t.at(-1), t.length, y.rows, y.cols], [0, -3, steps + 1, steps + 1, 2]);
  assert.deepEqual(at(t).toArray(), y.toArray());
  assert.deepEqual([...y0], [0, 1]);
  assert.ok(abs(at(-1.2345)[0] - sin(-1.2345)) < 1e-9);
  for (const outside of [0.1, -3.1, NaN]) assert.throws(() => at(outside), /from 0 to -3/);
  assert.deepEqual([...solveOde(spring, y0, [2, 2]).at(2)], [0, 1]);
});

Deno.test("f may change y, and return the same array each time", () => {
  const inPlace = (_t, y) => y.fill(-y[0]);
  assert.ok(abs(solveOde(inPlace, [1], [0, 1]).at(1)[0] - 1 / Math.E) < 1e-9);
});

Deno.test("a field drives an equation", () => {
  const load = createField("lin", { m: 2 });
  assert.ok(abs(solveOde((t) => [load.f(t)], [0], [0, 3]).at(3)[0] - 9) < 1e-9);
});

Deno.test("events are found in order, in the wanted direction, forwards and backwards", () => {
  for (const method of ["explicit", "radau"]) {
    for (const sign of [1, -1]) {
      const events = [{ when: (_t, [x]) => x }, { when: (_t, [, v]) => v, direction: "rising" }];
      const solution = solveOde(spring, [0, 1], [0, sign * 10], { events, method });
      assert.deepEqual(solution.events.map(({ index }) => index), [0, 1, 0, 0]);
      solution.events.forEach(({ t }, k) => assert.ok(abs(t - sign * PI * [1, 1.5, 2, 3][k]) < 1e-8));
      assert.equal(solution.terminated, false);
    }
  }
});

Deno.test("a terminal event ends the solution, and hides later ones in its step", () => {
  const events = [{ when: (_t, [height]) => height + 1e-6 }, { when: (_t, [height]) => height, terminal: true }];
  const fall = solveOde((_t, [, v]) => [v, -2], [2, 0], [0, 100], { events });
  assert.ok(fall.terminated && abs(fall.t.at(-1) - sqrt(2)) < 1e-12);
  assert.deepEqual(fall.events, [{ index: 1, t: fall.t.at(-1), y: fall.at(fall.t.at(-1)) }]);
  assert.throws(() => fall.at(2), ArgumentError);
});

Deno.test("onProgress sees every step, and a signal ends the call", () => {
  const seen = [];
  const { t } = solveOde(spring, [0, 1], [0, 1], {
    maxStepSize: 0.01,
    onProgress: (progress) => seen.push(progress.t),
  });
  assert.deepEqual(seen, [...t.slice(1)]);
  assert.ok(seen.length >= 100);
  const controller = new AbortController();
  const onProgress = () => controller.abort(new RangeError("enough"));
  assert.throws(() => solveOde(spring, [0, 1], [0, 1], { onProgress, signal: controller.signal }), RangeError);
});

Deno.test("blow-up, poles, NaN and endless switching say where", () => {
  const atOne = "t = (1[,.;]|0\\.9999)";
  const failures = [
    [(_t, [y]) => [y * y], `blows up at ${atOne}`],
    [(_t, [y]) => [Math.exp(y - 1)], `blows up at ${atOne}`],
    [(_t, [y]) => [-0.5 / y], atOne],
    [(t) => [1 / (1 - t)], atOne],
    [(t) => [1 / (1 - t) ** 2], atOne],
    [(t) => [sqrt(1 - t)], `NaN or infinite just after ${atOne}`],
    [(_t, [y]) => [-Math.sign(y) + 1e-9], atOne],
    [() => [NaN], "NaN at t = 0"],
  ];
  for (const [method, maxSteps] of [["auto", 25_000], ["radau", 2500]]) {
    for (const [f, message] of failures) {
      const isRight = (error) => error instanceof ConvergenceError && new RegExp(message).test(error.message);
      assert.throws(() => solveOde(f, [1], [0, 2], { method, maxSteps }), isRight, `${f}`);
    }
  }
  assert.throws(() => solveOde((_t, [y]) => [-Math.sign(y)], [1], [0, 2]), /shrink to nothing at t = 1/);
  assert.throws(() => solveOde((_t, y) => y, [1], [0, 1000]), /blows up at t = 70\d\./);
  for (const method of ["auto", "radau"]) {
    const square = (_t, [y]) => [y * y];
    assert.throws(() => solveOde(square, [1], [0, 1], { method }), /blows up/);
    assert.throws(() => solveOde(square, [-1], [0, -1], { method }), /blows up/);
    assert.ok(abs(solveOde(square, [1], [0, 0.999999], { method }).at(0.999999)[0] / 1e6 - 1) < 1e-3);
  }
  const stiff = (t, [y]) => [-1e9 * (y - t)];
  assert.throws(
    () => solveOde(stiff, [1], [0, 1], { method: "explicit", maxSteps: 500 }),
    /"auto" if the problem is stiff/,
  );
});

Deno.test("bad arguments are named", () => {
  const solve = (options) => () => solveOde(spring, [0, 1], [0, 1], options);
  assert.throws(() => solveOde(spring, [0, 1, 2], [0, 1]), /f\(t, y\) has length 2/);
  assert.throws(() => solveOde((_t, [y]) => -y, [1], [0, 1]), /must be an array of numbers/);
  assert.throws(() => solveOde(spring, [0, 1], [0, Infinity]), /span\[1\]/);
  assert.throws(solve({ jacobian: [[1]] }), DimensionError);
  assert.throws(solve({ absoluteTolerance: [1] }), DimensionError);
  assert.throws(solve({ relativeTolerance: 1e-17 }), /at least 1e-14/);
  assert.throws(solve({ events: [() => 1] }), /events\[0\] must be like/);
  assert.throws(solve({ rtol: 1 }), /unknown option/);
});
