import { Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { MinMaxScaler, RobustScaler, StandardScaler } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const SCALERS = [StandardScaler, MinMaxScaler, RobustScaler];
const repeated = (values, times) => Matrix.generate(values.length * times, 1, (i) => values[i % values.length]);

testOnBackends("a spread that is only rounding is none, before and after saving", () => {
  for (const Scaler of SCALERS) {
    for (const values of [[0.3, 0.1 + 0.2, 0.3, 0.3], [0.3, 0.1 + 0.2]]) {
      for (const times of [1, 1001]) {
        const scaler = new Scaler().fit(repeated(values, times));
        assertClose(scaler.transform([[0.31]]).data, [0.01], 1e-15);
        assertClose(Scaler.fromJSON(JSON.stringify(scaler)).transform([[0.31]]).data, [0.01], 1e-15);
      }
    }
  }
});

testOnBackends("a constant that was rounded in different ways is constant in any units", () => {
  const constant = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -200, max: 200 }))
    .map(([digits, exponent]) => digits * 10 ** exponent);
  fc.assert(fc.property(constant, (value) => {
    const x = Matrix.generate(40, 1, (i) => value / (i + 1.1) * (i + 1.1));
    const spreads = [
      new StandardScaler().fit(x).std,
      new MinMaxScaler().fit(x).dataRange,
      new RobustScaler().fit(x).iqr,
    ];
    assert.deepEqual(spreads.map(([spread]) => spread), [1, 1, 1]);
  }));
});

testOnBackends("data that varies at a tiny scale, or by little beside a large offset, is scaled", () => {
  for (const Scaler of SCALERS) {
    for (const times of [1, 600]) {
      const steps = repeated([0, 0, 1, 1], times);
      const expected = new Scaler().fitTransform(steps).data;
      for (const [offset, unit] of [[0, 1e-20], [3e-20, 1e-20], [1e15, 1], [-1.76e12, 2 ** -8], [1, 2 ** -48]]) {
        assertClose(new Scaler().fitTransform(steps.mul(unit).add(offset)).data, expected, 1e-13);
      }
    }
  }
});

testOnBackends("one real outlier among many equal values is a spread", () => {
  const x = Matrix.generate(10_000, 1, (i) => i === 7 ? 1e15 + 2 : 1e15);
  assertClose(new StandardScaler().fit(x).std, [2 * Math.sqrt(9999) / 10_000], 1e-15);
});
