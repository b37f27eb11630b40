// Chooses points all along both tails of each distribution, and finds mpmath's, SciPy's and jstat's values there.

import jStat from "jstat";
import { runPython } from "../../bench/support/python.ts";
import { Random } from "../../src/core/mod.ts";
import { type Answers, distributionOf, type Family, type Point } from "./distribution_errors.ts";

/** Uniform in the logarithm. */
function spread(random: Random, low: number, high: number): number {
  return Math.exp(Math.log(low) + random.uniform() * (Math.log(high) - Math.log(low)));
}

/** From 0.01 to 1e5, with the two ends and whole numbers well represented. */
function parameter(random: Random): number {
  const kind = random.integer(10);
  if (kind < 2) return [0.01, 1e5][kind];
  const value = spread(random, 0.01, 1e5);
  return kind < 4 ? Math.ceil(value) : value;
}

const one = (random: Random): number[] => [parameter(random)];
const two = (random: Random): number[] => [parameter(random), parameter(random)];
const sign = (random: Random): number => 2 * random.integer(2) - 1;

/** How to draw each distribution's parameters, and its name in jstat. */
const FAMILIES: Record<string, [draw: (random: Random) => number[], inJstat: string]> = {
  Normal: [(random) => [sign(random) * parameter(random), parameter(random)], "normal"],
  LogNormal: [(random) => [sign(random) * spread(random, 0.01, 700), parameter(random)], "lognormal"],
  StudentT: [one, "studentt"],
  ChiSquared: [one, "chisquare"],
  FisherF: [two, "centralF"],
  Gamma: [two, "gamma"],
  Beta: [two, "beta"],
  Exponential: [one, "exponential"],
  Weibull: [two, "weibull"],
  Uniform: [(random) => [-parameter(random), parameter(random)], "uniform"],
  Binomial: [(random) => [Math.ceil(spread(random, 1, 1e5)), 1 / (1 + spread(random, 1e-5, 1e5))], "binomial"],
  Poisson: [one, "poisson"],
};

/** Points inside the support, at tails from 1e-300 to ½. Those that no double reaches are drawn again. */
function choosePoints(name: string, count: number, random: Random): [number[], number][] {
  const points: [number[], number][] = [];
  while (points.length < count) {
    const parameters = FAMILIES[name][0](random);
    const distribution = distributionOf(name, parameters);
    const p = spread(random, [1e-300, 1e-300, 1e-20, 0.01][random.integer(4)], 0.5);
    const x = random.integer(2) === 0 ? distribution.quantile(p) : distribution.upperQuantile(p);
    const isInside = distribution.cdf(x) > 0 && distribution.sf(x) > 0;
    if (isInside && (x === 0 || Math.abs(x) > 1e-307)) points.push([parameters, x]);
  }
  return points;
}

/** The references at `count` points of each distribution, or undefined without Python. */
export async function distributionReferences(count: number, seed: number): Promise<Family[] | undefined> {
  const random = new Random("accuracy", seed);
  const requests = Object.keys(FAMILIES).map((name) => [name, choosePoints(name, count, random)]);
  const path = await Deno.makeTempFile({ suffix: ".json" });
  try {
    await Deno.writeTextFile(path, JSON.stringify(Object.fromEntries(requests)));
    return await runPython<Family[]>(new URL("distributions.py", import.meta.url), [path]);
  } finally {
    await Deno.remove(path);
  }
}

/** jstat's answers. It has no upper tails, so they go through 1 − p, and no quantiles of counts. */
export function jstatAnswers(name: string, { parameters, x, cdf, sf, p }: Point): Answers {
  const family = jStat[FAMILIES[name][1]];
  const translations: Record<string, number[]> = { Exponential: [1 / parameters[0]], Weibull: parameters.toReversed() };
  const args = translations[name] ?? parameters;
  const lower = family.cdf(x, ...args);
  return { cdf: lower, sf: 1 - lower, quantile: family.inv?.(sf < cdf ? 1 - p : p, ...args) ?? null };
}
