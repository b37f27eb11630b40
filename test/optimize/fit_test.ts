import { ArgumentError, ConvergenceError, DimensionError, Matrix, SingularMatrixError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { inv, lstsq, matmul } from "@sauro/sci/linalg";
import { curveFit, leastSquares } from "@sauro/sci/optimize";
import { Random } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { NIST_NAMES, nistProblem } from "./nist.ts";

const { abs, exp, hypot, sin, sqrt } = Math;
const grid = (count, end) => Array.from({ length: count }, (_, i) => end * (i + 1) / count);
const assertRelative = (actual, wanted, relative, label) => assertClose(actual, wanted, 0, { relative, label });

function measure(model, x, params, scatter, seed = 1) {
  const random = new Random("test", seed);
  return x.map((value) => model(value, params) + scatter * random.normal());
}

const decay = (x, p) => p[0] * exp(-p[1] * x) + p[2];
const decaySlopes = (x, p) => [exp(-p[1] * x), -p[0] * x * exp(-p[1] * x), 1];
const X = grid(30, 5);
const Y = measure(decay, X, [3, 0.8, 1], 0.02);

testOnBackends("curveFit reaches NIST's certified parameters and deviations from both starts", () => {
  for (const name of NIST_NAMES) {
    const { model, x, y, starts, params, standardErrors, minCost } = nistProblem(name);
    for (const start of starts) {
      const fit = curveFit(model, x, y, start);
      assertRelative(fit.params, params, 1e-7, name);
      assertRelative(fit.standardErrors, standardErrors, 1e-6, name);
      assertRelative(fit.sumOfSquares, minCost, 1e-9, name);
    }
  }
}, { data: true });

testOnBackends("a weighted linear fit has the textbook solution and covariance", () => {
  const weights = X.map((x, i) => i === 3 ? 0 : 1 / (1 + x));
  const design = Matrix.from(X.map((x, i) => [1, x, x * x].map((value) => value * sqrt(weights[i]))));
  const { x: wanted, residualNorm } = lstsq(design, Y.map((y, i) => y * sqrt(weights[i])));
  const unscaled = inv(matmul(design.transpose(), design));
  const parabola = (x, p) => p[0] + p[1] * x + p[2] * x * x;

  const fit = curveFit(parabola, X, Y, [0, 0, 0], { weights });
  assertRelative(fit.params, wanted, 1e-9);
  assert.equal(fit.degreesOfFreedom, 26);
  assertRelative(fit.covariance.data, unscaled.mul(residualNorm ** 2 / 26).data, 1e-8);
  assertRelative(fit.standardErrors, fit.covariance.diagonal().map(sqrt), 1e-14);
  assert.deepEqual([...fit.residuals], Y.map((y, i) => y - parabola(X[i], fit.params)));
  const absolute = curveFit(parabola, X, Y, [0, 0, 0], { weights, absoluteWeights: true });
  assertRelative(absolute.covariance.data, unscaled.data, 1e-8);
});

const FAMILIES = [
  [decay, [3, 0.8, 1]],
  [(x, p) => p[0] * x / (p[1] + x), [4, 1.5]],
  [(x, p) => p[0] / (1 + (p[1] / x) ** p[2]), [4, 2, 3]],
  [(x, p) => p[0] / (1 + ((x - p[1]) / p[2]) ** 2) + p[3], [5, 2.5, 0.8, 1]],
  [(x, p) => p[0] * exp(-p[1] * x) * sin(p[2] * x), [4, 0.5, 2]],
];

Deno.test("a fit is the same from any fair start, in any units and from any origin", () => {
  const factors = fc.constantFrom(1, 1e8, 1e-8, 1e100);
  const units = fc.array(factors, { minLength: 4, maxLength: 4 });
  const shifts = fc.constantFrom(0, 0, 1e6);
  fc.assert(
    fc.property(fc.constantFrom(...FAMILIES), fc.nat(), units, factors, shifts, (family, seed, units, k, shift) => {
      const [model, truth] = family;
      const y = measure(model, X, truth, 0.05, seed);
      const reference = curveFit(model, X, y, truth);
      const random = new Random("test", seed + 1);
      const start = truth.map((value, j) => (value * 2 ** (random.uniform() - 0.5) + shift) * units[j]);
      const plain = (p) => p.map((value, j) => value / units[j] - shift);
      const fit = curveFit((x, p) => k * model(x, plain(p)), X, y.map((value) => k * value), start);
      assertRelative(plain(fit.params), reference.params, 1e-6);
      assertRelative(fit.standardErrors.map((error, j) => error / units[j]), reference.standardErrors, 1e-4);
    }),
  );
});

Deno.test("a start of zeros or ones serves for data of any size", () => {
  const x = grid(30, 1e3);
  const truth = [3e7, 4e-3, 1e6];
  for (const start of [[0, 0, 0], [1, 1e-2, 1], [1, 0, 1]]) {
    assertRelative(curveFit(decay, x, measure(decay, x, truth, 0), start).params, truth, 1e-10);
  }
});

Deno.test("a vast fall from a wild start is not taken for a perfect fit", () => {
  const growth = (x, p) => p[0] * exp(p[1] * x);
  const x = grid(20, 400);
  const y = measure(growth, x, [5, 0.01], 1);
  const wanted = curveFit(growth, x, y, [5, 0.01]).params;
  for (const start of [[1, 0.1], [1, 0.3], [1, 1]]) {
    const residuals = (p) => x.map((value, i) => growth(value, p) - y[i]);
    for (const run of [() => curveFit(growth, x, y, start), () => leastSquares(residuals, start)]) {
      try {
        assertRelative(run().params, wanted, 1e-7, `from ${start}`);
      } catch (error) {
        const isLoud = error instanceof ConvergenceError || error instanceof SingularMatrixError;
        if (!isLoud || start[1] < 0.2) throw error;
      }
    }
  }
  assertRelative(leastSquares(([p]) => [1e60 * p - 1, 1e60 * p - 3], [1]).params, [2e-60], 1e-9);
});

Deno.test("a Jacobian saves evaluations, and a wrong one is refused", () => {
  const plain = curveFit(decay, X, Y, [1, 1, 0]);
  const fit = curveFit(decay, X, Y, [1, 1, 0], { jacobian: decaySlopes });
  assertRelative([...fit.params, ...fit.standardErrors], [...plain.params, ...plain.standardErrors], 1e-7);
  assert.ok(fit.evaluations < plain.evaluations);
  const jacobian = (p) => X.map((x) => decaySlopes(x, p));
  const residuals = (p) => X.map((x, i) => decay(x, p) - Y[i]);
  assertRelative(leastSquares(residuals, [1, 1, 0], { jacobian }).params, plain.params, 1e-7);
  for (const factor of [-1, 1.5]) {
    const wrong = (x, p) => decaySlopes(x, p).map((slope, j) => j === 1 ? factor * slope : slope);
    assert.throws(() => curveFit(decay, X, Y, [1, 1, 0], { jacobian: wrong }), /column 1 is off/);
  }
});

Deno.test("bounds hold, the model is never called beyond them, and equal ones fix a parameter", () => {
  const reduced = curveFit((x, [a, c]) => decay(x, [a, 0.5, c]), X, Y, [1, 0]);
  for (const least of [0, 0.5]) {
    const guarded = (x, p) => p[1] >= least && p[1] <= 0.5 ? decay(x, p) : assert.fail(`called at ${p}`);
    const bounds = { lower: [-Infinity, least, -Infinity], upper: [Infinity, 0.5, Infinity] };
    for (const rate of [0.1, 9]) {
      const { params, standardErrors } = curveFit(guarded, X, Y, [1, rate, 0], bounds);
      assert.equal(params[1], 0.5);
      assertRelative([params[0], params[2]], reduced.params, 1e-8);
      if (least > 0) assertRelative(standardErrors, [reduced.standardErrors[0], 0, reduced.standardErrors[1]], 1e-7);
    }
  }
  fc.assert(fc.property(fc.integer({ min: 1, max: 8 }), fc.nat(), (n, seed) => {
    const a = Matrix.random(n + 3, n, { seed }).sub(0.3);
    const b = Matrix.random(1, n + 3, { seed: seed + 1 }).sub(0.4).data;
    const fit = leastSquares((p) => matmul(a, p).map((value, i) => value - b[i]), new Array(n).fill(0.2), {
      lower: 0,
      upper: 0.3,
    });
    matmul(a.transpose(), fit.residuals).forEach((slope, j) => {
      assert.ok(abs(slope) < 1e-8 || fit.params[j] === (slope > 0 ? 0 : 0.3), `slope ${slope} at ${fit.params[j]}`);
    });
  }));
});

Deno.test("parameters that the data cannot determine are named", () => {
  const redundant = (x, p) => decay(x, [p[0] * exp(p[3]), p[1], p[2]]);
  assert.throws(() => curveFit(redundant, X, Y, [1, 1, 0, 0.5]), SingularMatrixError);
  assert.throws(() => curveFit(redundant, X, Y, [1, 1, 0, 0.5]), /determine params\[0\] \(.*?\), params\[3\] \(.*?\):/);
  assert.throws(() => curveFit(decay, X, Y, [1, 1, 0, 7]), /determine params\[3\] \(now 7.00000\):/);
  assert.throws(() => curveFit(decay, [1, 2], [3, 2], [1, 1, 0]), SingularMatrixError);

  const plain = curveFit(decay, X, Y, [1, 1, 0]);
  const fit = curveFit(redundant, X, Y, [1, 1, 0, 0.5], { allowUndetermined: true });
  assert.deepEqual([fit.undetermined, fit.degreesOfFreedom], [[0, 3], 27]);
  assert.deepEqual([fit.standardErrors[0], fit.standardErrors[3]], [Infinity, Infinity]);
  assertRelative(fit.standardErrors.subarray(1, 3), plain.standardErrors.subarray(1), 1e-6);
  const exact = curveFit((x, p) => p[0] + p[1] * x, [0, 1], [1, 3], [0, 0]);
  assertClose(exact.params, [1, 2], 1e-14);
  assert.deepEqual([...exact.standardErrors], [Infinity, Infinity]);
});

Deno.test("a model may be noisy, and may give up on wild parameters", () => {
  const scatter = (x, p) => sin(1e15 * p[0] + 3e14 * p[1] + 7e14 * p[2] + 1e3 * x);
  const stairs = (x, p) => sin(x + Math.floor(1e4 * p[0]) + Math.floor(1e4 * p[1]));
  const models = [
    (x, p) => decay(x, p) * (1 + 1e-8 * scatter(x, p)),
    (x, p) => decay(x, p) * (1 + 1e-8 * stairs(x, p)),
    (x, p) => Math.fround(decay(x, p)),
    (x, p) => (decay(x, p) + 1e8) - 1e8,
    (x, p) => {
      if (p[1] < 0 || p[1] > 3) throw new ConvergenceError("too stiff");
      return decay(x, p);
    },
  ];
  for (const y of [Y, measure(decay, X, [3, 0.8, 1], 0)]) {
    const clean = curveFit(decay, X, y, [1, 1, 0]);
    models.forEach((model, k) => {
      for (const start of [[1, 1, 0], [0.1, 2.9, 5], [9, 0.1, 1]]) {
        const residuals = (p) => X.map((x, i) => model(x, p) - y[i]);
        for (const fit of [curveFit(model, X, y, start), leastSquares(residuals, start)]) {
          assertRelative(fit.params, clean.params, 1e-5, `model ${k} from ${start}`);
          assertClose(fit.standardErrors, clean.standardErrors, 1e-6, { relative: 1e-3, label: `model ${k}` });
        }
      }
    });
  }
  assert.throws(() => curveFit(models[4], X, Y, [1, 5, 0]), /too stiff/);
});

Deno.test("large residuals, kinks, saddles and singular minima are handled", () => {
  const brownDennis = ([a, b, c, d]) =>
    grid(20, 4).map((t) => (a + t * b - exp(t)) ** 2 + (c + d * sin(t) - Math.cos(t)) ** 2);
  assertRelative(leastSquares(brownDennis, [25, 5, -5, -1]).sumOfSquares, 85822.2016263563, 1e-11);
  assertClose(leastSquares(([p]) => [1 + abs(p - 2), p / 10], [5]).params, [2], 1e-8);

  // The start is on a line of symmetry, along which the least is a saddle.
  const points = [[-1, 0], [1, 0], [0, 0.1], [0, -0.1]];
  const { params } = leastSquares(([a, b]) => points.map(([x, y]) => hypot(x - a, y - b) - 3), [0.3, 0]);
  assert.ok(abs(params[1]) > 2.8, `${params}`);

  const singular = ([a, b, c, d]) => [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2];
  assertClose(leastSquares(singular, [3, -1, 0, 1], { allowUndetermined: true }).params, [0, 0, 0, 0], 1e-7);
});

Deno.test("a fit reports progress, and refuses what it cannot use", () => {
  const reports = [];
  const fit = curveFit(decay, X, Y, [1, 1, 0], { onProgress: (report) => reports.push(report) });
  assert.deepEqual(reports.at(-1), { iteration: fit.iterations, cost: fit.sumOfSquares });
  assert.throws(() => curveFit(decay, X, Y, [1, 1, 0], { maxIterations: 2 }), /no convergence in 2 iterations/);
  assert.throws(() => curveFit(decay, X, Y, [1, 1]), /residual 0 is NaN at the start/);
  assert.throws(() => curveFit(decay, X, Y.slice(1), [1, 1, 0]), DimensionError);
  assert.throws(() => curveFit(decay, X, Y.with(4, NaN), [1, 1, 0]), /y\[4\]/);
  assert.throws(() => curveFit(decay, [], [], [1, 1, 0]), ArgumentError);
  assert.throws(() => curveFit(() => "1", X, Y, [1]), /the model's value/);
  assert.throws(() => curveFit(decay, X, Y, [1, 1, 0], { weights: Y.with(2, -1) }), /weights\[2\]/);
  assert.throws(() => curveFit(decay, X, Y, [1, 1, 0], { sigma: Y }), /unknown option/);
  assert.throws(() => leastSquares(([p]) => p === 1 ? [p] : [p, p], [1]), DimensionError);
  assert.throws(() => leastSquares(([p]) => [p, p], [1], { jacobian: () => [[1, 1]] }), /is 1×2, but must be 2×1/);
});

Deno.test("the slope of an offset is not measured again at every iteration", () => {
  const decay = (t, p) => p[0] * Math.exp(-p[1] * t) + p[2];
  const times = Array.from({ length: 1000 }, (_, i) => i / 200);
  const values = times.map((t, i) => decay(t, [2.5, 1.3, 0.5]) + 0.1 * Math.sin(i * i));
  const passes = new Set();
  const totals = [];
  const counted = (t, p) => {
    passes.add(p);
    return decay(t, p);
  };
  const { params } = curveFit(counted, times, values, [1, 1, 1], { onProgress: () => totals.push(passes.size) });
  assert.equal(totals[2] - totals[1], 3, "two slopes and a step");
  assertClose(params, curveFit(decay, times, values, [2.5, 1.3, 0.5]).params, 1e-9);
});
