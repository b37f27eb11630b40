import { ConvergenceError, Matrix, NotFittedError } from "@sauro/sci";
import { assertClose, assertGradient, assertJacobian } from "@sauro/sci/check";
import { matmul } from "@sauro/sci/linalg";
import { Data, LogReg, LogRegMulti } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });
const noisyLabels = (x, seed) => normal(x.rows, 1, seed).data.map((noise, i) => +(x.get(i, 0) + 2 * noise > 0));

function fit(x, y, options) {
  const model = new LogReg(new Data(x, y), options);
  return { ...model.train(), model, all: [...model.params.theta, model.params.bias] };
}

testOnBackends("LogReg finds the same minimum from any start", () => {
  for (const start of [0, 0.4, -30, 1e300]) {
    const model = new LogReg(Data.fromRawXY([[0, 0], [1, 1], [2, 0], [3, 1]]), { lambda: 1 }), costs = [];
    model.params.setParams([start], -start);
    const { minCost, iterations, separable } = model.train({ onProgress: ({ cost }) => costs.push(cost) });
    assertClose([model.params.theta[0], model.params.bias, minCost], [
      0.4528752638869,
      -0.6793128958304,
      0.637066717914,
    ], 1e-11);
    assertClose(model.cost(), minCost, 1e-15);
    assert.deepEqual([costs.length, costs.at(-1), separable], [iterations, minCost, false]);
    assert.equal(model.train({ tolerance: 1e-8 }).iterations, 1);
    assert.ok(model.train({ tolerance: 0 }).iterations < 10);
  }
});

testOnBackends("separable classes give finite parameters, and are reported", () => {
  const { model, all, separable } = fit([[1], [2], [3], [4]], [0, 0, 1, 1]);
  assert.deepEqual([[...model.classify([[1], [2], [3], [4]])], separable], [[0, 0, 1, 1], true]);
  assert.ok(all.every(Number.isFinite) && model.train().separable);
  assert.equal(fit([[1], [2], [3], [4]], [0, 0, 1, 1], { lambda: 1e-6 }).separable, false);
  const touching = fit([[1], [2], [2], [3]], [0, 0, 1, 1]);
  assert.ok(touching.separable);
  assertClose(touching.model.predict([[1], [2], [3]]), [0, 0.5, 1], 1e-6);
  const x = normal(500, 3, 1), y = noisyLabels(x, 2), rare = Matrix.generate(500, 1, (i) => +(i < 9 && y[i] === 1));
  assert.ok(fit(Matrix.hstack(x, rare), y).separable);
  assert.ok(fit(x, matmul(x, [1, 2, 3]).map((score) => +(score > 1))).separable);
  for (const label of [0, 1]) {
    const single = fit([[1], [2]], [label, label], { lambda: 1 });
    assert.deepEqual([single.separable, single.model.classify([9])], [true, label]);
  }
  const outlier = fit(Matrix.vstack(x, [[1e7, 0, 0]]), [...y, 1]);
  assert.equal(outlier.separable, false);
  assertClose(outlier.all, fit(x, y).all, 1e-7);
});

testOnBackends("training ends where the gradient vanishes, for any shape", () => {
  const size = (max) => fc.integer({ min: 1, max }), lambdas = fc.constantFrom(0, 1e-3, 5);
  fc.assert(fc.property(size(60), size(12), lambdas, fc.boolean(), fc.nat(), (m, n, lambda, intercept, seed) => {
    const x = normal(m, n, seed), { model, minCost } = fit(x, noisyLabels(x, seed + 1), { lambda, intercept });
    const { theta, bias } = model.gradients();
    assertClose([...theta, intercept ? bias : model.params.bias, model.cost() - minCost], null, 1e-8);
  }));
});

testOnBackends("units, offsets, correlation and collinearity leave the probabilities alone", () => {
  const x = normal(5000, 3, 3), y = noisyLabels(x, 4), plain = fit(x, y), wanted = plain.model.predict(x);
  const correlated = matmul(x, [[1, 1, 1], [0, 1e-7, 0], [0, 0, 1e-4]]), doubled = Matrix.hstack(x, x.mul(2));
  for (const other of [x.mul([1e-200, 1, 1e200]), x.add(1e6), correlated, doubled]) {
    const { model, separable } = fit(other, y);
    assertClose(model.predict(other), wanted, 1e-8);
    assert.deepEqual([separable, model.train({ tolerance: 1e-7 }).iterations], [false, 1]);
  }
  assertClose(
    fit(doubled, y).all.slice(0, 6),
    [1, 2].flatMap((k) => plain.all.slice(0, 3).map((t) => k * t / 5)),
    1e-10,
  );
  assertClose(fit([[0], [0]], [0, 1], { intercept: false }).minCost, Math.LN2, 0);
});

testOnBackends("the gradient and the Hessian are derivatives of the cost", () => {
  const x = normal(30, 2, 5),
    model = new LogReg(new Data(x, Matrix.random(30, 1).data), { lambda: 3 }),
    at = [0.5, -1, 0.25];
  const trial = (p) => ({ theta: p.slice(0, 2), bias: p[2] });
  const gradient = (p) => (({ theta, bias }) => [...theta, bias])(model.gradients(trial(p)));
  assertGradient(gradient(at), (p) => model.cost(trial(p)), at, 1e-9);
  const { H, v, w, d, D } = model.hessian(trial(at));
  assertJacobian([[...H.row(0), v[0]], [...H.row(1), v[1]], [...v, w]], gradient, at, 1e-9);
  assert.equal(D.get(7, 1), d[7] * x.get(7, 1));
  assert.ok(Number.isFinite(model.cost({ theta: [1e5, 1e5] })));
  const { minCost } = model.trainNumerical({ method: "conjgrad" });
  assertClose(minCost, model.train().minCost, 1e-8);
});

Deno.test("a failed training changes nothing", () => {
  const x = normal(50, 2, 6), model = new LogReg(new Data(x, noisyLabels(x, 7)));
  assert.throws(() => model.train({ maxIterations: 1 }), ConvergenceError);
  assert.throws(() => model.train({ onProgress: () => assert.fail("cancelled") }), /cancelled/);
  assert.throws(() => model.classify([0, 0]), NotFittedError);
  assert.throws(() => new LogReg(Data.fromRawXY([[0, 0], [1, 2]])), /y\[1\] must be from 0 to 1/);
});

testOnBackends("LogRegMulti is one LogReg for each class", () => {
  const x = normal(90, 2, 8),
    y = x.column(0).map((_, i) => [0, 1, 3][i % 3]),
    data = new Data(x.add(new Matrix(90, 1, y)), y);
  const model = new LogRegMulti(data), seen = new Set();
  assert.throws(() => model.predict([0, 0]), NotFittedError);
  assert.equal(model.nClasses, 4);
  model.lambda = 2;
  const results = model.train({ onProgress: (progress) => seen.add(progress.class) }),
    { probs } = model.predict([3, 3]);
  assert.deepEqual([results.map(({ separable }) => separable), [...seen]], [[false, false, true, false], [0, 1, 3]]);
  const alone = [0, 1, 2, 3].map((c) =>
    fit(data.x, y.map((label) => +(label === c)), { lambda: 2 }).model.predict([3, 3])
  );
  assertClose(probs, alone, 1e-12);
  const { classOf, probabilityOf } = model.getFunctionsForPlotting();
  assert.deepEqual([classOf([3, 3]), classOf([1e6, 1e6]), probabilityOf.map((p) => p([3, 3]))], [3, 3, [...probs]]);
  assert.throws(() => model.trainNumerical({ maxIterations: 1 }), ConvergenceError);
  assert.deepEqual(model.predict([3, 3]).probs, probs);
  assertClose(model.trainNumerical().map(({ minCost }) => minCost), results.map(({ minCost }) => minCost), 1e-5);
  data.set([[1], [1]], [0, 1]);
  model.update();
  assert.deepEqual([model.nClasses, model.models], [2, []]);
  model.train();
  assert.equal(model.predict([1]).class, 0);
  for (const label of [-1, 0.5, 1e9]) assert.throws(() => new LogRegMulti(new Data([[0]], [label])), /class number/);
});
