import { ConvergenceError, Matrix, ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul } from "@sauro/sci/linalg";
import { Data, LogReg, LogRegMulti } from "@sauro/sci/ml";
import { LabelEncoder } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });
const column = (values) => values.map((value) => [value]);
const FEW = { numRuns: 15 };
const features = fc.integer({ min: 1, max: 4 });
const distances = fc.constantFrom(1e6, 999999999, 1e13, 1e20, 9.97e36, 1e150, Number.MAX_VALUE);

function fit(x, y, options) {
  const model = new LogReg(new Data(x, y), options);
  return { ...model.train(), model, theta: [...model.params.theta], bias: model.params.bias };
}

function overlapping(rows, cols, seed) {
  const x = normal(rows, cols, seed).toArray();
  const noise = normal(rows, 1, seed + 1).data;
  return { x, y: x.map((row, i) => +(row[0] + row.at(-1) + 3 * noise[i] > 0)) };
}

testOnBackends("a sentinel value leaves the slope alone", () => {
  for (const far of [999999999, 1e11, 1e20]) {
    for (const [lambda, slope] of [[0, 1.214027], [1, 0.767054]]) {
      const { theta, separable } = fit(column([1, 2, 3, 4, 5, 6, far]), [0, 0, 1, 0, 1, 1, 1], { lambda });
      assertClose(theta, [slope], 1e-6);
      assert.equal(separable, false);
    }
  }
});

testOnBackends("a far sample on its own side changes no slope", () => {
  const property = fc.property(features, distances, fc.boolean(), fc.nat(), (n, distance, inAll, seed) => {
    const { x, y } = overlapping(80, n, seed);
    const lambda = seed % 2;
    const near = fit(x, y, { lambda });
    const direction = normal(1, n, seed + 2).data.map((value, j) => inAll || j === 0 ? Math.tanh(value) : 0);
    const sample = x[0].map((value, j) => direction[j] * distance || value);
    const found = fit([...x, sample], [...y, +(matmul(direction, near.theta) > 0)], { lambda });
    assertClose([...found.theta, found.bias], [...near.theta, near.bias], 1e-8);
    assert.equal(found.separable, false);
  });
  fc.assert(property, { numRuns: 30 });
});

testOnBackends("far samples may be the majority, or hide among many rows, or lie in collinear features", () => {
  const { x, y } = overlapping(60, 2, 1);
  const near = fit(x, y);
  const filled = [...x, ...x].map(([, other]) => [1e20, other]);
  assertClose(fit([...x, ...filled], [...y, ...filled.map(() => 1)]).theta, near.theta, 1e-8);
  const doubled = fit([...x, filled[0]].map(([a, b]) => [a, b, a]), [...y, 1]);
  assertClose([...doubled.theta, doubled.bias], [near.theta[0] / 2, near.theta[1], near.theta[0] / 2, near.bias], 1e-8);
  const many = overlapping(9000, 2, 2);
  assertClose(fit([...many.x, [1e300, 1e300]], [...many.y, 1]).theta, fit(many.x, many.y).theta, 1e-8);
});

testOnBackends("a far sample on the wrong side is a constraint on the slopes", () => {
  const { x, y } = overlapping(80, 2, 3);
  const without = fit(column(x.map(([, b]) => b)), y);
  const [opposed] = fit(column(x.map(([a, b]) => a - b)), y).theta;
  for (const far of [1e10, 1e20, 1e300]) {
    assertClose(fit([...x, [far, 0]], [...y, 0]).theta, [0, ...without.theta], 1e-7);
    const both = fit([...x, [far, far]], [...y, 0]);
    assertClose(both.theta, [opposed, -opposed], 1e-7);
    assertClose(both.model.cost(), both.minCost, 1e-8);
  }
});

testOnBackends(
  "a fill value in both classes acts as an indicator, or is refused where doubles cannot hold the fit",
  () => {
    const { x, y } = overlapping(90, 2, 4);
    const indicator = fit(x.map(([, b], i) => [+(i < 30), b]), y);
    for (const fill of [1e13, 9.97e36]) {
      const { theta, separable } = fit(x.map(([a, b], i) => [i < 30 ? fill : a, b]), y);
      assertClose([theta[0] * fill, theta[1]], indicator.theta, 1e-8);
      assert.equal(separable, false);
    }
    const model = new LogReg(new Data(x.map((row, i) => i < 30 ? [1e20, 1e20] : row), y));
    assert.throws(() => model.train({ maxIterations: 40 }), (error) => {
      return error instanceof ConvergenceError && /fill values/.test(error.message);
    });
  },
);

testOnBackends(
  "a fit is refused if rounding decides the scores of far samples, even where the penalty lets it end",
  () => {
    const { x, y } = overlapping(200, 4, 1);
    const labels = y.map((label, i) => i < 12 ? +(i % 3 > 0) : label);
    const filledWith = (fill) =>
      x.map((row, i) => i < 12 ? row.with(0, i < 6 ? fill : -fill).with(2, i < 6 ? fill : -fill) : row);
    assertClose(
      fit(filledWith(1e12), labels, { lambda: 1 }).theta,
      fit(filledWith(1e9), labels, { lambda: 1 }).theta,
      1e12 * Number.EPSILON,
    );
    for (const fill of [1e15, 1e17, 1e20]) {
      assert.throws(() => fit(filledWith(fill), labels, { lambda: 1 }), /fill values/);
    }
  },
);

testOnBackends("timestamps fit as their differences do, even beside a 0 that stands for none", () => {
  const { x, y } = overlapping(80, 1, 5);
  const seconds = x.map(([value]) => Math.round(100 * value));
  const [slope] = fit(column(seconds), y).theta;
  const stamps = column(seconds.map((value) => 1.76e12 + 1000 * value));
  assertClose(1000 * fit(stamps, y).theta[0] / slope, 1, 1e-9);
  assertClose(1000 * fit([...stamps, [0]], [...y, 0]).theta[0] / slope, 1, 1e-9);
});

testOnBackends("separable is true when a plane separates the classes, and only then", () => {
  for (const overlap of [1e-3, 1e-6, 1e-9, 1e-12]) {
    assert.equal(fit(column([0, 1, 1 + overlap, 2]), [0, 1, 0, 1]).separable, false);
  }
  const units = fc.constantFrom((v) => v, (v) => 0.1 * v + 0.3, (v) => 1.7e12 + 1000 * v);
  const withSamplesOnThePlane = fc.property(features, units, fc.nat(), (n, convert, seed) => {
    const x = normal(60, n, seed).map((value) => Math.round(2 * value));
    const weights = normal(1, n, seed + 1).data.map((value) => Math.round(2 * value) || 1);
    const { model, separable } = fit(x.map(convert), matmul(x, weights).map((side, i) => side ? +(side > 0) : i % 2));
    assert.deepEqual([separable, model.train().separable], [true, true]);
  });
  fc.assert(withSamplesOnThePlane, FEW);
  const { x, y } = overlapping(80, 2, 6);
  const withPureGroup = x.map((row, i) => [...row, +(i < 12 && y[i] === 1)]);
  for (const label of [0, 1]) assert.ok(fit([...withPureGroup, [1e20, 0, 0]], [...y, label]).separable);
});

testOnBackends("a penalty too small to show in the cost still has its minimum found", () => {
  // At the minimum e^−θ/(1 + e^−θ) = λ·θ.
  const { theta: [theta], separable } = fit(column([1, 0, 0]), [1, 0, 0], { lambda: 1e-20, intercept: false });
  assertClose(Math.exp(-theta) / theta, 1e-20, 0, { relative: 1e-2 });
  assert.equal(separable, false);
});

testOnBackends("a class that the data lacks never wins, also once saved", () => {
  const data = new Data([[9, 1], [3, 4], [9, 2], [9, 9], [6, 9], [1, 9]], [1, 1, 2, 2, 3, 3]);
  const grid = Matrix.random(200, 2).mul(40).sub(15);
  const check = (model) => {
    const { classes, probs } = model.predict(Matrix.vstack([[6, 6]], grid));
    assert.ok(!classes.includes(0));
    assert.ok(probs.toArray().every(([absent, ...present]) => absent <= Math.max(...present) / 2));
  };
  for (const intercept of [false, true]) {
    const model = new LogRegMulti(data, { intercept });
    model.train();
    check(model);
    check(LogRegMulti.fromJSON(JSON.stringify(model)));
    if (!intercept) continue;
    const { absent, ...withoutTheList } = model.toJSON();
    assert.deepEqual(absent, [0]);
    check(LogRegMulti.fromJSON(withoutTheList));
    assert.throws(() => LogRegMulti.fromJSON({ ...withoutTheList, absent: [3] }), ParseError);
  }
});

testOnBackends("relabelling classes changes no prediction", () => {
  const names = fc.uniqueArray(fc.integer({ min: 0, max: 6 }), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    names,
    fc.constantFrom(0, 1),
    fc.boolean(),
    fc.nat(),
    (labels, lambda, intercept, seed) => {
      const x = normal(9, 2, seed);
      const probes = normal(40, 2, seed + 1).mul(5);
      const predict = (labelOf) => {
        const model = new LogRegMulti(new Data(x, x.toArray().map((_, i) => labelOf(i % 3))), { lambda, intercept });
        model.train();
        return [...model.predict(probes).classes];
      };
      assert.deepEqual(predict((k) => labels[k]), predict((k) => k).map((k) => labels[k]));
    },
  );
  fc.assert(property, FEW);
});

testOnBackends("the advice for other labels works", () => {
  const x = column([1, 2, 3, 4]);
  const y = [-1, 1, -1, 1];
  assert.throws(() => fit(x, y), /for labels -1 and 1, pass y\.map\(\(label\) => \+\(label === 1\)\)/);
  assert.ok(fit(x, y.map((label) => +(label === 1))).theta[0] > 0);
  assert.throws(() => fit(x, [0, 1, 2, 1]), /\(LogRegMulti takes more classes\)/);
  assert.throws(() => fit(x, [0.5, 1.5, 2, 1]), /LinReg/);
  for (const Model of [LogReg, LogRegMulti]) assert.throws(() => new Model(new Data(x, [-1, 0, 1, 0])), /LabelEncoder/);
  assert.equal(new LogRegMulti(new Data(x, new LabelEncoder().fitTransform([-1, 0, 1, 0]))).train().length, 3);
});
