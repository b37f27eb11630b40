import { Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { MinMaxScaler, RobustScaler, StandardScaler } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const SCALERS = [StandardScaler, MinMaxScaler, RobustScaler];
const column = (values) => new Matrix(values.length, 1, values);

Deno.test("the worked values hold", () => {
  assertClose(new StandardScaler().fit([[1], [3], [5]]).std, [1.632993161855], 1e-12);
  const robust = new RobustScaler().fit(column([1, 2, 3, 4, 5, 100]));
  assert.deepEqual([robust.median[0], robust.iqr[0], robust.nFeatures], [3.5, 2.5, 1]);
});

Deno.test("a constant column becomes zeros, yet data that varies at any scale gets variance 1", () => {
  const constant = column(Array(1000).fill(14.62));
  for (const Scaler of SCALERS) assert.deepEqual(new Scaler().fitTransform(constant).data, new Float64Array(1000));
  assert.deepEqual(new MinMaxScaler({ featureMin: 2, featureMax: 3 }).fitTransform([[7], [7]]).toArray(), [[2], [2]]);
  for (const size of [1e-20, 1e-300, 1e300]) {
    const z = new StandardScaler().fitTransform(Matrix.random(1000, 1).mul(size));
    assertClose([z.mean(), z.mul(z).mean()], [0, 1], 1e-14);
  }
});

Deno.test("values near the largest double neither overflow nor pass in silence", () => {
  const x = column([-1.6e308, 1.6e308, 1.6e308, 1.6e308]), scaler = new StandardScaler(), z = scaler.fitTransform(x);
  assertClose(z.data, [-3, 1, 1, 1].map((value) => value / Math.sqrt(3)), 1e-15);
  assertClose(scaler.inverseTransform(z).data, x.data, 0, { relative: 1e-15 });
  assert.throws(() => new MinMaxScaler().fit(x), { name: "ArgumentError", message: /column 0 of x is too large/ });
});

Deno.test("scalers ignore NaN in fit, keep it in transform, and can be undone", () => {
  const cell = fc.oneof(
    { arbitrary: fc.integer({ min: -999, max: 999 }).map((n) => n / 7), weight: 4 },
    fc.constant(NaN),
  );
  const makers = [
    ...SCALERS.map((Scaler) => () => new Scaler()),
    () => new MinMaxScaler({ featureMin: -3, featureMax: 0.1 }),
  ];
  fc.assert(fc.property(fc.array(cell), fc.constantFrom(...makers), (cells, make) => {
    const values = [1, ...cells], x = column(values), scaler = make(), z = scaler.fitTransform(x);
    const present = (list) => [...list].filter((value) => !Number.isNaN(value));
    assert.deepEqual([...x.data], values);
    assert.deepEqual([...z.data].map(Number.isNaN), values.map(Number.isNaN));
    assertClose(present(z.data), make().fitTransform(column(present(values))).data, 1e-14);
    assertClose(present(scaler.inverseTransform(z).data), present(values), 1e-12);
  }));
});

Deno.test("MinMaxScaler reaches both ends exactly, and does not clip", () => {
  const scaler = new MinMaxScaler({ featureMin: 0.1, featureMax: 0.3 }).fit([[0.7], [4.9]]);
  assert.deepEqual(scaler.transform([[0.7], [4.9]]).toArray(), [[0.1], [0.3]]);
  assertClose(scaler.transform([[9.1]]).data, [0.5], 1e-15);
  for (const options of [{ featureMin: 1 }, { featureMax: NaN }, { range: 1 }, 0]) {
    assert.throws(() => new MinMaxScaler(options), { name: "ArgumentError" });
  }
});

Deno.test("RobustScaler's quartiles are those of a full sort, in any order and with any ties", () => {
  for (const n of [1, 2, 3, 17, 600, 1001, 5003]) {
    const random = Matrix.random(n, 1).data;
    const patterns = [
      (i) => random[i],
      (i) => i,
      (i) => -i,
      (i) => Math.min(i, n - i),
      (i) => i % 2,
      (i) => i % 97,
      (i) => Math.floor(5 * random[i]),
      (i) => random[i] ** 20,
      (i) => +(i > 0.74 * n),
      (i) => i % 39 ? random[i] : 1e300,
      (i) => 5e-324 * (i % 2) + +(i % 3 === 1),
    ];
    const x = Matrix.generate(n, patterns.length, (i, j) => patterns[j](i)),
      { median, iqr } = new RobustScaler().fit(x);
    patterns.forEach((_, j) => {
      const sorted = x.column(j).sort();
      const at = (rank) => sorted[Math.floor(rank)] * (1 - rank % 1) + sorted[Math.ceil(rank)] * (rank % 1);
      assertClose([median[j], iqr[j]], [at((n - 1) / 2), at(0.75 * (n - 1)) - at((n - 1) / 4) || 1], 1e-15);
    });
  }
});

Deno.test("scalers name what is wrong, and a failed fit changes nothing", () => {
  for (const Scaler of SCALERS) {
    const scaler = new Scaler();
    for (
      const use of [
        () => scaler.transform([[1]]),
        () => scaler.inverseTransform([[1]]),
        () => scaler.nFeatures,
        () => scaler.toJSON(),
      ]
    ) {
      assert.throws(use, { name: "NotFittedError" });
    }
    const before = scaler.fit([[1, 2], [3, 5]]).toJSON();
    assert.throws(() => scaler.fit([]), { name: "ArgumentError", message: /empty/ });
    assert.throws(() => scaler.fit([[1, NaN]]), { name: "ArgumentError", message: /column 1 of x has no value/ });
    for (const method of ["fit", "fitTransform", "transform", "inverseTransform"]) {
      assert.throws(() => scaler[method]([[1, 2], [-Infinity, 3]]), {
        name: "ArgumentError",
        message: /row 1, column 0/,
      });
    }
    assert.throws(() => scaler.transform([[1]]), { name: "DimensionError", message: /1 column.*must have 2/ });
    assert.deepEqual([scaler.toJSON(), scaler.nFeatures, scaler.transform([]).cols], [before, 2, 2]);
  }
});

Deno.test("a tall table gets the same moments as a short one with the same values", () => {
  const short = Matrix.random(100, 8).map((value, i, j) =>
    [
      value,
      1e9 + value,
      14.62,
      1e-200 * value,
      1e200 * value,
      i % 3 ? value : NaN,
      i === 1 ? 1e6 : 0,
      i % 25 ? value : 1e3,
    ][j]
  );
  const tall = Matrix.vstack(...Array(32).fill(short)), [a, b] = [short, tall].map((x) => new StandardScaler().fit(x));
  assertClose([b.mean, b.std], [a.mean, a.std], 0, { relative: 1e-14 });
  for (const row of [0, 1]) {
    assert.throws(
      () => a.fit(tall.map((value, i) => i === row ? Infinity : value)),
      new RegExp(`row ${row}, column 0`),
    );
  }
});

Deno.test("a result can go into a given matrix, even the input, which a failure leaves alone", () => {
  for (const Scaler of SCALERS) {
    const x = Matrix.random(5, 2), expected = new Scaler().fitTransform(x), scaler = new Scaler();
    assert.throws(() => scaler.fitTransform(x, new Matrix(2, 5)), { name: "DimensionError" });
    assert.throws(() => scaler.fitTransform(x, []), { name: "ArgumentError" });
    assert.equal(scaler.fitTransform(x, x), x);
    assert.deepEqual(x, expected);
    const bad = Matrix.from([[1, NaN], [2, Infinity]]);
    assert.throws(() => scaler.transform(bad, bad), /row 1, column 1/);
    assert.deepEqual(bad.toArray(), [[1, NaN], [2, Infinity]]);
  }
});

Deno.test("RobustScaler fits each column of a wide table", () => {
  const { median } = new RobustScaler().fit(Matrix.generate(3, 150, (i, j) => i + j));
  assert.deepEqual([...median], Array.from({ length: 150 }, (_, j) => j + 1));
});
