import { Binner, cut, digitize, qcut } from "@sauro/sci/preprocessing";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const range = (n, start = 0) => Array.from({ length: n }, (_, i) => start + i);
const counts = (labels) => [...Map.groupBy(labels, (label) => label).values()].map(({ length }) => length);

Deno.test("the worked values hold", () => {
  assert.deepEqual([...new Binner(4, { strategy: "quantile" }).fit(range(10, 1)).edges], [1, 3.25, 5.5, 7.75, 10]);
  assert.deepEqual([...digitize([0, 1, 1.5, 3, 4], [1, 2, 3], { right: true })], [0, 0, 1, 2, 3]);
});

Deno.test("an edge that falls on a value is exactly that value", () => {
  assert.deepEqual(counts(qcut(range(100), 11)), [10, ...Array(10).fill(9)]);
  for (let bins = 2; bins < 60; bins++) {
    for (const bin of [cut, qcut]) {
      assert.deepEqual(counts(bin(range(3 * bins + 1), bins)), [4, ...Array(bins - 1).fill(3)]);
    }
  }
});

Deno.test("equal values share one bin, and coinciding edges leave bins empty", () => {
  assert.deepEqual(cut([0, 0, 0, 0], 10), Array(4).fill("bin_0"));
  assert.deepEqual(qcut([1, 1, 1, 1, 2], 4), ["Q1", "Q1", "Q1", "Q1", "Q4"]);
});

Deno.test("each value lies in its bin, however large or small the values are", () => {
  const values = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  fc.assert(
    fc.property(
      values,
      fc.integer({ min: 2, max: 12 }),
      fc.constantFrom("uniform", "quantile"),
      (x, nBins, strategy) => {
        const binner = Binner.fromJSON(JSON.stringify(new Binner(nBins, { strategy }).fit(x))), { edges } = binner;
        binner.transformToIndices(x).forEach((bin, i) =>
          assert.ok(x[i] <= edges[bin + 1] && (bin === 0 || x[i] > edges[bin]))
        );
      },
    ),
    { numRuns: 200 },
  );
});

Deno.test("a binner sends outliers to the end bins, keeps NaN apart, and gives midpoints back", () => {
  const binner = new Binner(2).fit([0, NaN, 4]), x = [-Infinity, 2, 9, NaN];
  assert.deepEqual(binner.transform(x), ["bin_0", "bin_0", "bin_1", ""]);
  assert.deepEqual([...binner.transformToIndices(x)], [0, 0, 1, -1]);
  for (const bins of [binner.transform(x), binner.transformToIndices(x)]) {
    assert.deepEqual([...binner.inverseTransform(bins)], [1, 1, 3, NaN]);
  }
  assert.deepEqual(new Binner(2, { strategy: "quantile" }).fitTransform([1, 2]), ["bin_0", "bin_1"]);
});

Deno.test("binning names what is wrong", () => {
  const refuses = (action, message, name = "ArgumentError") => assert.throws(action, { name, message });
  for (const nBins of [1, 2.5, 1e12]) refuses(() => cut([1], nBins), /nBins must be an integer from 2/);
  for (const values of [[], [NaN]]) refuses(() => qcut(values, 2), /values must hold a number/);
  refuses(() => cut([1, Infinity], 2), /values\[1\]/);
  refuses(() => cut([1], 2, ["a"]), /labels has length 1/, "DimensionError");
  refuses(() => cut([1], 2, "ab"), /labels must be an array/);
  refuses(() => new Binner(2, { strategy: "kmeans" }), /strategy/);
  refuses(() => new Binner(2).transform([1]), /fit first/, "NotFittedError");
  refuses(() => new Binner(2, { labels: ["a", "a"] }).fit([1]).inverseTransform(["a"]), /exactly one bin/);
  refuses(() => digitize([1], [1, 3, 2]), /bins\[2\] is 2, after 3/);
  refuses(() => digitize([1], [NaN]), /bins\[0\]/);
});
