import { DimensionError, Matrix, NotFittedError, ParseError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { matmul, qr } from "@sauro/sci/linalg";
import { Pca } from "@sauro/sci/ml";
import expected from "../fixtures/ml/evaluation.json" with { type: "json" };
import saved from "../fixtures/ml/pca.v1.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const x = Matrix.from(expected.x);
const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });

testOnBackends("Pca agrees with scikit-learn, but for the signs", () => {
  for (const [samples, peer] of [[x, expected.tall], [x.transpose(), expected.wide]]) {
    const pca = new Pca({ nComponents: 3 }).fit(samples);
    const signs = peer.components.map((row) => Math.sign(Math.max(...row) + Math.min(...row)));
    const scores = pca.transform(samples.slice(0, 2));
    assertClose(pca.components.data, Matrix.from(peer.components).map((value, i) => value * signs[i]).data, 1e-12);
    assertClose(pca.explainedVariance, peer.variance, 1e-11);
    assertClose(pca.explainedVarianceRatio, peer.ratio, 1e-14);
    assertClose(scores.mul(signs).data, peer.scores.flat(), 1e-12);
    assertClose(pca.inverseTransform(scores).data, peer.restored.flat(), 1e-12);
  }
  assert.equal(new Pca({ varianceFraction: 0.95 }).fit(x).nComponents, expected.componentsFor95);
});

testOnBackends("Pca's scores are uncorrelated, have the stated variances and lose nothing", () => {
  const check = (m, n, seed) => {
    const samples = normal(m, n, seed).add(3);
    const pca = new Pca();
    const scores = pca.fitTransform(samples);
    const covariance = matmul(scores, scores, { transposeA: true }).div(m - 1);
    assertClose(covariance.data, covariance.map((_, i, j) => i === j ? pca.explainedVariance[i] : 0).data, 1e-12);
    assert.ok(pca.inverseTransform(scores).sub(samples).abs().max() < 1e-12);
  };
  fc.assert(fc.property(fc.integer({ min: 2, max: 30 }), fc.integer({ min: 1, max: 8 }), fc.nat(), check));
  check(14_000, 10, 1);
});

testOnBackends("Pca keeps small components, at any scale and beside a large constant", () => {
  const draws = normal(200, 2, 1);
  const flat = matmul(qr(draws.sub(draws.mean(0))).q, [[0.6, 0.8], [-0.8e-9, 0.6e-9]]);
  assertClose(new Pca().fit(flat).explainedVarianceRatio[1] * 1e18, 1, 1e-6);

  const reference = new Pca().fit(x);
  for (const scale of [2 ** -1000, 2 ** 1000]) {
    const pca = new Pca().fit(x.mul(scale));
    assertClose(pca.components.data, reference.components.data, 1e-13);
    assertClose(pca.explainedVarianceRatio, reference.explainedVarianceRatio, 1e-14);
  }
  const constant = new Matrix(x.rows, 1).map((_, i) => 1e20 * (i % 2 ? 0.3 : 0.1 + 0.2));
  const padded = new Pca({ varianceFraction: 1 }).fit(Matrix.hstack(x, constant));
  assertClose(padded.explainedVariance, reference.explainedVariance, 1e-11);
});

Deno.test("a saved Pca opens, to the bit", () => {
  const pca = Pca.fromJSON(saved);
  assertClose(pca.transform([[4, 6, 0]]).data, [5, 0], 1e-14);
  assertClose(pca.explainedVarianceRatio, [0.8, 0.2], 1e-15);
  assert.deepEqual(pca.toJSON(), saved);
  assert.deepEqual(Pca.fromJSON(JSON.stringify(pca.fit(x))).transform(x), pca.transform(x));
  const damages = [{ format: 99 }, { mean: [] }, { components: [1] }, { explainedVariance: [1, -1] }, {
    nComponents: 0,
  }];
  for (const damage of damages) assert.throws(() => Pca.fromJSON({ ...saved, ...damage }), ParseError);
});

Deno.test("Pca refuses what has no answer, and then stays as it was", () => {
  const pca = new Pca({ nComponents: 2 });
  assert.throws(() => pca.transform(x), NotFittedError);
  const { components } = pca.fit(x);
  assert.throws(() => pca.fit([[1, 2]]), /at least two rows/);
  assert.throws(() => pca.fit([[1], [2]]), /nComponents is 2, but a 2×1 x has only 1/);
  assert.throws(() => pca.fit([[1, 2], [1, 2]]), /all the same/);
  assert.throws(() => pca.fit([[1, 2], [NaN, 3]]), /NaN at row 1, column 0/);
  assert.throws(() => pca.transform([[1]]), DimensionError);
  assert.throws(() => pca.transform([components.row(0).map((value) => Math.sign(value) * 1.7e308)]), /overflows/);
  assert.deepEqual([pca.components, pca.transform([]).cols], [components, 2]);
  assert.throws(() => new Pca({ varianceFraction: 95 }), /at most 1/);
  assert.throws(() => new Pca({ varianceFraction: 0.5, nComponents: 1 }), /not both/);
});
