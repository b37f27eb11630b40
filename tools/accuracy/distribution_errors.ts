// The errors of a distribution against the references that tools/accuracy/distributions.py prints. The tests use it too.

import * as stats from "@sauro/sci/stats";

/** The limit on every error here. */
export const DISTRIBUTION_LIMIT = 1e-12;

/** What a library gives at a point. The quantile is that of the point's `p`, in its smaller tail. */
export interface Answers {
  cdf: number | null;
  sf: number | null;
  quantile: number | null;
}

/** The true values at x. `p` is the smaller tail there; for a count, it is half way through the step at x. */
export interface Point {
  parameters: number[];
  x: number;
  cdf: number;
  sf: number;
  logPdf: number;
  p: number;
  scipy?: Answers;
}

/** The points of one distribution. */
export interface Family {
  name: string;
  points: Point[];
}

/** The distribution that /stats exports under a name. */
export function distributionOf(name: string, parameters: readonly number[]): stats.Distribution {
  return Reflect.construct(Reflect.get(stats, name), parameters);
}

/** Sauro's answers at a point. */
export function answersOf(name: string, { parameters, x, cdf, sf, p }: Point): Answers {
  const distribution = distributionOf(name, parameters);
  const quantile = sf < cdf ? distribution.upperQuantile(p) : distribution.quantile(p);
  return { cdf: distribution.cdf(x), sf: distribution.sf(x), quantile };
}

const orInfinity = (error: number): number => Number.isNaN(error) ? Infinity : error;

/** The larger relative error of the two tails. */
export function tailError(point: Point, { cdf, sf }: Answers): number {
  return orInfinity(Math.max(Math.abs((cdf ?? NaN) / point.cdf - 1), Math.abs((sf ?? NaN) / point.sf - 1)));
}

/** The quantile's relative error, or the relative change in p that it amounts to if that is less. */
export function quantileError({ x, p, logPdf }: Point, { quantile }: Answers): number {
  const unit = Math.max(Math.abs(x), Math.exp(Math.log(p) - logPdf));
  return orInfinity(Math.abs((quantile ?? NaN) - x) / unit);
}

/** The relative error of Sauro's density, as the absolute error of its logarithm. */
export function densityError(name: string, { parameters, x, logPdf }: Point): number {
  return orInfinity(Math.abs(distributionOf(name, parameters).logPdf(x) - logPdf));
}
