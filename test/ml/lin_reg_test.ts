import { ArgumentError, ConvergenceError, DimensionError, Matrix, NotFittedError } from "@sauro/sci";
import { assertClose, assertGradient } from "@sauro/sci/check";
import { lstsq, matmul, solve } from "@sauro/sci/linalg";
import { Data, LinReg } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });
const small = () => Data.fromRawXY([[0, 1], [1, 3], [2, 2], [3, 5]]);

function fit(x, y, options) {
  const model = new LinReg(new Data(x, y), options), { rank } = model.train();
  return { model, rank, theta: [...model.params.theta], bias: model.params.bias };
}

testOnBackends("LinReg gives the textbook answers", () => {
  const line = fit([[0], [1], [2]], [0, 0.5, 1]);
  assert.deepEqual([line.theta, line.bias], [[0.5], 0]);
  const { model, theta, bias } = fit(small().x, small().y, { lambda: 1 });
  assert.deepEqual([theta, bias], [[11 / 12], 1.375]);
  assertClose(model.cost(), 89 / 192, 1e-15);
  assert.deepEqual(fit(small().x, small().y, { lambda: -3 }).theta, [1.1]);
  const single = fit([[4, 5]], [7]), zeros = fit([[0], [0]], [1, 2], { intercept: false });
  assert.deepEqual([single.theta, single.bias, single.rank], [[0, 0], 7, 0]);
  assert.deepEqual([zeros.theta, zeros.bias, zeros.rank], [[0], 0, 0]);
});

testOnBackends("any shape and rank gives the minimum-norm or the ridge solution", () => {
  const size = fc.integer({ min: 1, max: 14 });
  fc.assert(
    fc.property(
      size,
      size,
      size,
      fc.boolean(),
      fc.constantFrom(0, 0.5),
      fc.nat(),
      (m, n, r, intercept, lambda, seed) => {
        const integers = (rows, cols, offset) =>
          normal(rows, cols, seed + offset).map((value) => Math.round(3 * value));
        const x = matmul(integers(m, r, 0), integers(r, n, 1)), y = normal(m, 1, seed + 2);
        const xc = intercept ? x.sub(x.mean(0)) : x, yc = (intercept ? y.sub(y.mean()) : y).data;
        const plain = lstsq(xc, yc, { tolerance: 1e-11 });
        const theta = lambda
          ? solve(matmul(xc.transpose(), xc).add(Matrix.identity(n).mul(lambda)), matmul(yc, xc))
          : plain.x;
        const found = fit(x, y.data, { intercept, lambda });
        assert.equal(found.rank, lambda ? n : plain.rank);
        assertClose(
          [...found.theta, found.bias],
          [...theta, intercept ? y.mean() - matmul(x.mean(0), theta) : 0],
          1e-9,
        );
      },
    ),
  );
});

testOnBackends("collinearity is seen through rounding, offsets and units", () => {
  const t = normal(12, 1, 1).data, other = normal(12, 1, 2).data, y = t.map((value, i) => 2 * value + 3 * other[i] + 1);
  const kelvin = fit(Matrix.fromColumns([t, t.map((value) => value + 273.15), other, t.map(() => 14.62)]), y);
  assert.equal(kelvin.rank, 2);
  assertClose([...kelvin.theta, kelvin.bias], [1, 1, 3, 0, 1 - 273.15], 1e-10);
  const huge = t.map((value) => 1e9 * value),
    units = fit(Matrix.fromColumns([huge, other.map((v) => 1e-9 * v), huge]), y);
  assertClose([...units.theta, units.bias], [1e-9, 3e9, 1e-9, 1], 0, { relative: 1e-12 });
  const oneHot = Matrix.generate(9000, 30, (i, j) => +(i % 30 === j)),
    groups = fit(oneHot, oneHot.column(0).map((_, i) => i % 30));
  assert.equal(groups.rank, 29);
  assertClose([...groups.theta, groups.bias], [...groups.theta.map((_, j) => j - 14.5), 14.5], 1e-12);
});

testOnBackends("exact data is recovered exactly, at any scale and offset", () => {
  const base = normal(3000, 3, 3).map((value) => Math.round(20 * value)),
    y = matmul(base, [3, -5, 7]).map((v) => v + 11);
  for (const [sx, sy] of [[1, 1], [2 ** 1000, 2 ** 900], [2 ** -1000, 2 ** -900], [2 ** -400, 2 ** 400]]) {
    const { theta, bias } = fit(base.mul(sx), y.map((value) => value * sy));
    assert.deepEqual([theta, bias], [[3, -5, 7].map((value) => value * sy / sx), 11 * sy]);
  }
  for (const offset of [1e6, 1e12]) {
    const { theta, bias } = fit(base.add(offset), y);
    assert.deepEqual([theta, bias], [[3, -5, 7], 11 - 5 * offset]);
  }
  // A feature that the evenly spaced rows miss, at a scale whose square overflows.
  const rare = Matrix.hstack(base, Matrix.generate(3000, 1, (i) => i === 1 ? 2 ** 600 : 0));
  assert.deepEqual(fit(rare, y.map((value, i) => value + +(i === 1))).theta, [3, -5, 7, 2 ** -600]);
  assert.throws(() => fit(base.mul(1e-300), y.map((value) => value * 1e300)), /too large for a double/);
});

testOnBackends("the gradient is that of the cost, and every minimiser finds its zero", () => {
  const data = new Data(normal(40, 3, 4), normal(40, 1, 5).data), exact = new LinReg(data, { lambda: 2 });
  const { theta, bias } = exact.gradients({ theta: [1, 2, 3], bias: 4 });
  assertGradient([...theta, bias], (p) => exact.cost({ theta: p.slice(0, 3), bias: p[3] }), [1, 2, 3, 4], 1e-9);
  exact.train();
  for (const options of [{}, { method: "conjgrad" }, { method: "Powel" }, { method: "graddesc", alpha: 0.5 }]) {
    const model = new LinReg(data, { lambda: 2 });
    const { minCost, iterations, history } = model.trainNumerical({
      ...options,
      theta: [1, 1, 1],
      bias: 2,
      history: true,
    });
    assertClose([...model.params.theta, model.params.bias], [...exact.params.theta, exact.params.bias], 1e-3);
    assertClose([minCost, history.costs[iterations]], [exact.cost(), model.cost()], 1e-7);
    assert.deepEqual([...history.points.row(0)], [1, 1, 1, 2]);
  }
  const origin = new LinReg(small(), { intercept: false });
  assert.equal(origin.trainNumerical({ history: true }).history.ndim, 1);
  assertClose([origin.params.theta[0], origin.params.bias], [22 / 14, 0], 1e-6);
});

Deno.test("LinReg follows its data, and refuses what it cannot use", () => {
  const data = small(), model = new LinReg(data);
  assert.throws(() => model.predict([1]), NotFittedError);
  assert.equal(model.cost(), 39 / 8);
  model.train();
  assert.throws(() => model.trainNumerical({ theta: [9], method: "graddesc" }), ConvergenceError);
  assert.throws(() => model.trainNumerical({ method: "newton" }), /LinReg.trainNumerical: method must be/);
  assert.deepEqual([...model.predict([[0], [10]])], [1.1, 12.1]);
  assert.throws(() => model.predict([1, 2]), DimensionError);
  assert.throws(() => model.predict([[1, 2]]), /x is 1×2, but the model has 1 features/);
  assert.throws(() => model.predict([[1], [NaN]]), /NaN at row 1, column 0/);
  data.x.data[2] = NaN;
  for (const method of ["train", "cost"]) assert.throws(() => model[method](), /NaN at row 2, column 0/);
  data.set([[0, 0], [1, 0], [0, 1]], [1, 3, 4]);
  model.train();
  assert.deepEqual([...model.params.theta], [2, 3]);
  assert.match(Deno.inspect(model), /bias: 1,/);
  assert.throws(() => model.predict([1e308, -1e308]), /overflow/);
  data.set([[1], [2]], [1, 2]);
  model.update();
  assert.deepEqual([...model.params.theta], [0]);
  assert.throws(() => new LinReg(Data.fromRawX([[1]])), /no targets/);
  assert.throws(() => new LinReg([[1]]), ArgumentError);
  assert.throws(() => new LinReg(data, { alpha: 1 }), /unknown option "alpha"/);
});
