import { DimensionError, Matrix } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { silhouette } from "@sauro/sci/ml";
import expected from "../fixtures/ml/evaluation.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";

const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function byDefinition(rows, labels) {
  return mean(rows.map((row, i) => {
    const distances = rows.map((other) => Math.sqrt(other.reduce((sum, value, j) => sum + (value - row[j]) ** 2, 0)));
    const meanTo = (label) => mean(distances.filter((_, j) => j !== i && labels[j] === label));
    const within = meanTo(labels[i]);
    const between = Math.min(...[...new Set(labels)].filter((label) => label !== labels[i]).map(meanTo));
    return (between - within) / Math.max(within, between);
  }));
}

testOnBackends("silhouette agrees with scikit-learn, in any units", () => {
  for (const scale of [1, 2 ** -1000, 2 ** 1018]) {
    assertClose(silhouette(Matrix.from(expected.x).mul(scale), expected.actual), expected.silhouette, 1e-13);
  }
  assertClose(silhouette(expected.x, ["fox", ...expected.actual.slice(1)]), expected.silhouetteWithLoner, 1e-13);
  assert.equal(silhouette([[1], [1], [1], [1]], [0, 0, 1, 1]), 0);
});

testOnBackends("silhouette follows the definition for near classes beside a far one", () => {
  const labels = Array.from({ length: 600 }, (_, i) => i % 3);
  const x = normal(600, 2, 1).map((value, i) => value + [0, 3, 1e10][labels[i]]);
  const exact = byDefinition(x.toArray(), labels);
  assertClose(silhouette(x, labels), exact, 1e-12);
  const estimates = [1, 1, 2].map((seed) => silhouette(x, labels, { sampleSize: 200, seed }));
  assertClose(estimates, [exact, exact, exact], 0.05);
  assert.deepEqual([estimates[0] === estimates[1], estimates[0] === estimates[2]], [true, false]);
});

Deno.test("silhouette refuses what has no answer", () => {
  assert.throws(() => silhouette([[0], [1]], [3, 3]), /at least two classes/);
  assert.throws(() => silhouette([[0], [1]], [0, 1, 1]), DimensionError);
  assert.throws(() => silhouette([[0], [NaN]], [0, 1]), /NaN at row 1/);
  assert.throws(() => silhouette([[0], [1]], [0, 1], { sampleSize: 0 }), /sampleSize/);
});
