import { Matrix } from "@sauro/sci";
import { StandardScaler } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";

testOnBackends("a tall or wide table is scaled like its elements, in place too, and a late infinity is found", () => {
  for (const [rows, cols] of [[1, 1], [1501, 7], [3, 4099]]) {
    const x = Matrix.random(rows, cols);
    const scaler = new StandardScaler().fit(x);
    const { mean, std } = scaler;
    const expected = x.map((value, _, j) => (value - mean[j]) / std[j]);
    assert.deepEqual(scaler.transform(x), expected);
    assert.deepEqual(scaler.transform(x, x), expected);
    x.set(rows - 1, cols - 1, -Infinity);
    const before = x.clone();
    const place = new RegExp(`row ${rows - 1}, column ${cols - 1}`);
    for (const out of [undefined, x]) assert.throws(() => scaler.transform(x, out), place);
    assert.deepEqual(x, before);
  }
});

testOnBackends("a late difference that overflows is scaled in place, and no row twice", () => {
  const scaler = new StandardScaler().fit([[2 ** 1022], [3 * 2 ** 1022]]);
  const x = Matrix.generate(9000, 1, (i) => i === 8000 ? -(2 ** 1023) : 0);
  const expected = x.map((_, i) => i === 8000 ? -4 : -2);
  assert.deepEqual(scaler.transform(x, x), expected);
});
