import { ArgumentError, ConvergenceError, DimensionError, Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul, solve } from "@sauro/sci/linalg";
import { conjugateGradient, gradientDescent, lbfgs, minimize, powell } from "@sauro/sci/optimize";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const SEARCHES = [{ method: "lbfgs" }, { method: "conjgrad" }, { method: "conjgrad", brent: true }, {
  method: "powell",
}];
const ALL = [...SEARCHES, { method: "graddesc", alpha: 0.1, maxIterations: 5000 }];

const rosenbrock = (x) =>
  x.reduce((sum, a, i) => i + 1 < x.length ? sum + (1 - a) ** 2 + 100 * (x[i + 1] - a * a) ** 2 : sum, 0);
const rosenbrockGradient = (x) =>
  x.map((a, i) =>
    (i + 1 < x.length ? 2 * (a - 1) - 400 * a * (x[i + 1] - a * a) : 0) + (i ? 200 * (a - x[i - 1] ** 2) : 0)
  );

Deno.test("the classic test functions of Moré, Garbow and Hillstrom", () => {
  const beale = ([x, y]) => [1.5, 2.25, 2.625].reduce((sum, c, k) => sum + (c - x * (1 - y ** (k + 1))) ** 2, 0);
  const helix = ([x, y, z]) =>
    100 * ((z - 5 * (Math.atan(y / x) / Math.PI + +(x < 0))) ** 2 + (Math.hypot(x, y) - 1) ** 2) + z * z;
  const brown = ([x, y]) => (x - 1e6) ** 2 + (y - 2e-6) ** 2 + (x * y - 2) ** 2;
  const problems = [[rosenbrock, [-1.2, 1], [1, 1]], [beale, [1, 0], [3, 0.5]], [helix, [-1, 0, 0], [1, 0, 0]], [
    brown,
    [1, 1],
    [1e6, 2e-6],
  ]];
  for (const options of SEARCHES) {
    for (const [objective, start, wanted] of problems) {
      const { x, minCost, converged } = minimize(objective, start, options);
      assertClose(x, wanted, 1e-5, { relative: 1e-6, label: `${objective.name} by ${JSON.stringify(options)}` });
      assert.deepEqual([minCost, converged], [objective(x), true]);
    }
  }
  const start = new Array(30).fill(0), options = { gradient: rosenbrockGradient, maxIterations: 1000 };
  for (const method of [lbfgs, conjugateGradient]) {
    assertClose(
      method(rosenbrock, start, options).x,
      start.map(() => 1),
      1e-5,
    );
  }
  assert.ok(lbfgs(rosenbrock, [-1.2, 1], options).evaluations < 70);
});

Deno.test("every method solves a positive definite quadratic", () => {
  fc.assert(fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(), fc.constantFrom(...ALL), (n, seed, options) => {
    const root = Matrix.random(n, n, { seed }).sub(0.5), a = matmul(root, root.transpose()).add(Matrix.identity(n));
    const b = Matrix.random(1, n, { seed: seed + 1 }).data,
      gradient = (x) => matmul(a, x).map((value, j) => value - b[j]);
    const { x } = minimize((x) => matmul(x, matmul(a, x)) / 2 - matmul(b, x), new Float64Array(n), {
      ...options,
      gradient,
      tolerance: 1e-14,
    });
    assertClose(x, solve(a, b), 1e-5);
  }));
});

Deno.test("line searches cope with bounds, kinks and scales", () => {
  for (const options of SEARCHES) {
    assertClose(minimize(([t]) => t - Math.log(t), [40], options).x, [1], 1e-3);
    assertClose(minimize(([t]) => t - Math.log(t), [1e-7], options).x, [1], 1e-3);
    assertClose(minimize(([t]) => Math.abs(t - 3), [0.1], options).x, [3], 1e-5);
    assertClose(minimize(([t]) => 1e100 * (t - 2) ** 2, [0], options).x, [2], 1e-7);
    assertClose(minimize(([t]) => (t / 1e18 - 1) ** 2, [5e18], options).x, [1e18], 1e12);
    assert.deepEqual([...minimize(() => 4, [1, 2], options).x], [1, 2]);
  }
});

Deno.test("the history and the progress tell the same path, and inputs stay untouched", () => {
  for (const options of ALL) {
    const start = Float64Array.of(3, 4), reports = [];
    const objective = (x) => [(x[0] - 1) ** 2 + (x[1] - x[0]) ** 2, x.fill(NaN)][0];
    const { x, iterations, history } = minimize(objective, start, {
      ...options,
      history: true,
      onProgress: (p) => reports.push(p),
    });
    const { ndim, points, steps, costs } = history;
    assert.deepEqual([ndim, points.row(0), points.row(iterations), [...steps.row(0)], [...start]], [
      2,
      start,
      x,
      [0, 0],
      [3, 4],
    ]);
    assert.deepEqual(steps.slice(1), points.slice(1).sub(points.slice(0, iterations)));
    assert.deepEqual(
      reports,
      [...history.iterations].slice(1).map((iteration) => ({ iteration, cost: costs[iteration] })),
    );
    assert.ok(costs.every((cost, i) => cost === objective(points.row(i)) && (i === 0 || cost <= costs[i - 1])));
  }
});

Deno.test("each method's own options take effect", () => {
  const square = ([t]) => t * t,
    gradient = ([t]) => [2 * t],
    once = { gradient, maxIterations: 1, requireConvergence: false };
  const { x, converged } = gradientDescent(square, [1], once);
  assert.deepEqual([x[0], converged], [0.998, false]);
  assert.equal(conjugateGradient(square, [1], { ...once, lineSearch: { maxStep: 0.125 } }).x[0], 0.75);
  const valley = ([a, b]) => 100 * (a - b) ** 2 + (a + b - 2) ** 2, first = powell(valley, [9, -3]);
  assert.ok(
    powell(valley, [-5, 8], { directions: first.directions }).evaluations < powell(valley, [-5, 8]).evaluations,
  );
  assert.notEqual(lbfgs(rosenbrock, [-1.2, 1], { memory: 1 }).iterations, lbfgs(rosenbrock, [-1.2, 1]).iterations);
});

Deno.test("a false minimum is never returned", () => {
  const square = ([t]) => t * t;
  for (const options of ALL) {
    assert.throws(() => minimize(rosenbrock, [-1.2, 1], { ...options, maxIterations: 2 }), ConvergenceError);
    for (const slope of [([a, b]) => a + b, ([a, b]) => b * b - a * a]) {
      assert.throws(() => minimize(slope, [1, 1], options), ConvergenceError, JSON.stringify(options));
    }
  }
  for (const method of [lbfgs, conjugateGradient]) {
    assert.throws(() => method(square, [1], { gradient: ([t]) => [-2 * t] }), /check the gradient/);
  }
  assert.throws(() => gradientDescent(square, [1], { alpha: 1, gradient: ([t]) => [2 * t] }), /no convergence/);
  assert.throws(() => gradientDescent(square, [1], { alpha: 100 }), /too large/);
});

Deno.test("bad arguments are refused", () => {
  const square = ([t]) => t * t;
  for (const call of [[null, [1]], [square, []], [square, [NaN]], [() => NaN, [1]], [() => "1", [1]]]) {
    assert.throws(() => minimize(...call), ArgumentError);
  }
  const searches = [{ growth: 1 }, { curvature: 1e-9 }, { steps: 1 }, null].map((lineSearch) => ({ lineSearch }));
  for (
    const options of [{ method: "newton" }, { alpha: 1 }, { maxIterations: 0 }, { history: 1 }, {
      gradient: () => [NaN],
    }, ...searches]
  ) {
    assert.throws(() => minimize(square, [1], options), ArgumentError);
  }
  assert.throws(() => lbfgs(square, [1], { gradient: () => [1, 2] }), DimensionError);
  assert.throws(() => powell(square, [1], { directions: [[1, 0]] }), DimensionError);
});
