import * as stats from "@sauro/sci/stats";
import {
  answersOf,
  densityError,
  DISTRIBUTION_LIMIT,
  distributionOf,
  quantileError,
  tailError,
} from "../../tools/accuracy/distribution_errors.ts";
import families from "../fixtures/stats/mpmath.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { assertNear, assertRefuses } from "./support.ts";

const { Beta, Binomial, ChiSquared, Exponential, FisherF, Gamma, LogNormal, Normal, Poisson, StudentT } = stats;
const { Uniform, Weibull } = stats;

for (const { name, points } of families) {
  Deno.test(`${name} agrees with mpmath in both tails`, () => {
    assert.ok(points.length > 30);
    for (const point of points) {
      const answers = answersOf(name, point);
      const errors = [tailError(point, answers), quantileError(point, answers), densityError(name, point)];
      assert.ok(Math.max(...errors) <= DISTRIBUTION_LIMIT, `${name}(${point.parameters}) at ${point.x}: ${errors}`);
    }
  });
}

Deno.test("the measures see a wrong value and a NaN", () => {
  const point = { parameters: [0, 1], x: 0.25, cdf: 0.25, sf: 0.75, logPdf: 1, p: 0.25 };
  assert.equal(tailError(point, { cdf: 0.5, sf: 0.75 }), 1);
  assert.equal(tailError(point, { cdf: 0.25, sf: NaN }), Infinity);
  assert.equal(quantileError(point, { quantile: 0.5 }), 1);
  assert.equal(densityError("Uniform", point), 1);
});

Deno.test("the ends of the support", () => {
  const supports = [
    [new Normal(3, 2), -Infinity, Infinity],
    [new StudentT(0.5), -Infinity, Infinity],
    [new LogNormal(), 0, Infinity],
    [new ChiSquared(1), 0, Infinity],
    [new FisherF(2, 3), 0, Infinity],
    [new Gamma(3, 2), 0, Infinity],
    [new Exponential(2), 0, Infinity],
    [new Weibull(0.5), 0, Infinity],
    [new Beta(0.5, 2), 0, 1],
    [new Uniform(-1, 4), -1, 4],
    [new Binomial(7, 0.2), 0, 7],
    [new Poisson(3), 0, Infinity],
  ];
  for (const [d, low, high] of supports) {
    assert.deepEqual([d.quantile(0), d.quantile(1), d.upperQuantile(0), d.upperQuantile(1)], [low, high, high, low]);
    assert.deepEqual([d.cdf(low - 1), d.sf(low - 1), d.cdf(high), d.sf(high)], [0, 1, 1, 0]);
    assert.deepEqual([d.pdf(low - 1), d.pdf(high + 1), d.logPdf(low - 1)], [0, 0, -Infinity]);
    if (!(d instanceof Binomial || d instanceof Poisson)) assert.deepEqual([d.cdf(low), d.sf(low)], [0, 1]);
    assertRefuses(() => d.sf(NaN), /\.sf: x must be a number, but is NaN/);
    assertRefuses(() => d.pdf("1"), /\.pdf: x must be a number/);
    assertRefuses(() => d.quantile(95), /\.quantile: p must be a probability from 0 to 1, but is 95/);
  }
});

Deno.test("densities at an end of the support are their limits", () => {
  assert.deepEqual([0.5, 1, 2].map((shape) => new Gamma(shape, 4).pdf(0)), [Infinity, 0.25, 0]);
  assert.deepEqual([0.5, 1, 2].map((shape) => new Weibull(shape, 4).pdf(0)), [Infinity, 0.25, 0]);
  assert.deepEqual([1, 2, 3].map((df) => new FisherF(df, 5).pdf(0)), [Infinity, 1, 0]);
  assert.deepEqual([new Beta(1, 2).pdf(0), new Beta(1, 2).pdf(1), new Beta(2, 0.5).pdf(1)], [2, 0, Infinity]);
  assert.deepEqual([new Uniform(0, 10).pdf(0), new Uniform(0, 10).pdf(10), new LogNormal().pdf(0)], [0.1, 0.1, 0]);
  assertNear(new StudentT(1).pdf(0), 1 / Math.PI);
  assertNear(new StudentT(1).pdf(1e-200), 1 / Math.PI, 1e-12);
});

Deno.test("tails and log densities survive where the standardised point underflows or overflows", () => {
  assertNear(new StudentT(1).cdf(-1e290), 1e-290 / Math.PI);
  assertNear(new StudentT(1).quantile(1e-290), -1e290 / Math.PI);
  assertNear(new Gamma(0.5, 1e300).cdf(1e-290), 2e-295 / Math.sqrt(Math.PI));
  assertNear(new Normal(-1e308, 1e308).sf(1e308), new Normal().sf(2));
  assertNear(new Normal(-1e308, 1e308).quantile(new Normal().cdf(2)), 1e308);
  assertNear(new Uniform(-1e308, 1e308).cdf(5e307), 0.75);
  assertNear(new Normal().logPdf(1e5), -5e9 - Math.log(2 * Math.PI) / 2);
  assertNear(new ChiSquared(2).logPdf(1e6), -5e5 - Math.LN2);
  assert.deepEqual([new Gamma(0.01).quantile(1e-10), new StudentT(0.01).quantile(1e-10)], [0, -Infinity]);
});

Deno.test("counts: steps, ties and certainty", () => {
  const coin = new Binomial(4, 0.5);
  assert.deepEqual([1, 5, 11, 15].map((ways) => coin.quantile(ways / 16)), [0, 1, 2, 3]);
  assert.deepEqual([1, 5, 11, 15].map((ways) => coin.quantile(ways / 16 + 1e-12)), [1, 2, 3, 4]);
  assert.deepEqual([1, 5, 11, 15].map((ways) => coin.upperQuantile(ways / 16)), [3, 2, 1, 0]);
  assert.deepEqual([coin.pdf(1.5), coin.cdf(1.5), coin.cdf(-0.5)], [0, coin.cdf(1), 0]);
  for (
    const [d, k] of [[new Poisson(0), 0], [new Binomial(5, 0), 0], [new Binomial(5, 1), 5], [new Binomial(0, 0.3), 0]]
  ) {
    assert.deepEqual([d.pdf(k), d.cdf(k), d.cdf(k - 1), d.quantile(0.3), ...d.sample(1)], [1, 1, 0, k, k]);
  }
  for (const d of [new Poisson(0.01), new Poisson(41.5), new Binomial(90, 0.37)]) {
    for (let k = 0; k < 90; k++) {
      if (d.cdf(k) < 1 - 1e-15) assert.equal(d.quantile(d.cdf(k)), k);
      if (d.sf(k) < 1 - 1e-15) assert.equal(d.upperQuantile(d.sf(k)), k);
    }
  }
});

Deno.test("quantiles bracket their probability over the whole range of the shapes", () => {
  const power = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((i) => 10 ** (i / 100));
  const name = fc.constantFrom("StudentT", "FisherF", "Gamma", "Beta", "Weibull");
  const property = fc.property(name, power(-15, 15), power(-15, 15), power(-300, -0.01), (name, a, b, p) => {
    const d = distributionOf(name, [a, b]);
    for (const [tail, x] of [["cdf", d.quantile(p)], ["sf", d.upperQuantile(p)]]) {
      const finite = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, x));
      const step = 1e-13 * Math.abs(finite) + 1e-323;
      const tails = [d[tail](finite - step), d[tail](finite + step)];
      assert.ok(Math.min(...tails) <= p * (1 + 1e-12) && Math.max(...tails) >= p * (1 - 1e-12));
    }
  });
  fc.assert(property, { numRuns: 400 });
});

Deno.test("parameters out of range are refused by name", () => {
  assertRefuses(() => new Normal(0, 0), /Normal: sd must be a positive number, but is 0/);
  assertRefuses(() => new StudentT(Infinity), /StudentT: df must be a positive number from 1e-100 to 1e\+15/);
  assertRefuses(() => new FisherF(1), /df2/);
  assertRefuses(() => new Binomial(2.5, 0.5), /n must be an integer/);
  assertRefuses(() => new Binomial(2, 1.5), /p must be a probability/);
  assertRefuses(() => new Poisson(-1), /mean/);
  assertRefuses(() => new Uniform(1, 1), /high must be above low/);
});
