// Chandrupatla's method (Advances in Engineering Software 28, 1997): inverse quadratic interpolation where the three
// latest points show that it is safe, and otherwise bisection.

import {
  ArgumentError,
  checkFinite,
  checkFunction,
  checkNonNegative,
  checkNumber,
  checkOptions,
  ConvergenceError,
} from "../core/mod.ts";

const CALLER = "findRoot";

/** Across a sign change that is only rounding or noise, f jumps by at most this fraction of its size at the ends. */
const NOISE_JUMP = 1e-6;

/** The options of {@linkcode findRoot}. By default the root is found to the last bit. */
export interface FindRootOptions {
  /** Stop when the root is known to this fraction of itself, plus `absoluteTolerance`. Default 0. */
  relativeTolerance?: number;
  /** Default 0. */
  absoluteTolerance?: number;
}

interface Sample {
  readonly x: number;
  readonly y: number;
}

type Sampler = (x: number) => Sample;

const haveSameSign = (p: Sample, q: Sample): boolean => p.y > 0 === q.y > 0;

/** About the distance from x to the next double. */
const spacingAt = (x: number): number => Math.max(0.51 * Number.EPSILON * Math.abs(x), Number.MIN_VALUE);

/** A point that halves the number of doubles in a bracket, so that about 64 of them pin down a root of any size. */
function middleDouble(a: number, b: number): number {
  if (Math.sign(a) * Math.sign(b) < 0) return 0;
  const rootOf = (x: number): number => Math.sqrt(Math.max(Math.abs(x), Number.MIN_VALUE));
  return Math.sign(a + b) * rootOf(a) * rootOf(b);
}

/** Where the inverse parabola through three samples is zero, or NaN if it is not monotone across the bracket. */
function interpolate(latest: Sample, opposite: Sample, dropped: Sample): number {
  const position = (latest.x - opposite.x) / (dropped.x - opposite.x);
  const height = (latest.y - opposite.y) / (dropped.y - opposite.y);
  if (!(height ** 2 < position && (1 - height) ** 2 < 1 - position)) return NaN;
  // Measuring from the better end keeps the digits of a root that is tiny next to the other.
  const [best, other] = Math.abs(latest.y) < Math.abs(opposite.y) ? [latest, opposite] : [opposite, latest];
  const share = (p: Sample, q: Sample): number => (p.x - best.x) * (best.y / (p.y - best.y)) * (q.y / (p.y - q.y));
  return best.x + share(other, dropped) + share(dropped, other);
}

/** Narrows a bracket until it holds no other double, or is within the tolerance. An exact root is both of its ends. */
function narrow(sampleAt: Sampler, ends: Sample[], toleranceAt: (x: number) => number): Sample[] {
  let [latest, opposite] = ends;
  let guess = NaN;
  for (let count = 1;; count++) {
    const [low, high] = latest.x < opposite.x ? [latest, opposite] : [opposite, latest];
    const middle = low.x / 2 + high.x / 2;
    const isNarrow = high.x - low.x <= toleranceAt(Math.min(Math.abs(low.x), Math.abs(high.x)));
    if (isNarrow || middle <= low.x || middle >= high.x) return [low, high];

    // A slow search halves the number of doubles at every other step, which bounds it to about 150 in all.
    if (count > 12 && count % 2 === 0) guess = middleDouble(low.x, high.x);
    const margin = (x: number): number => Math.max(spacingAt(x), toleranceAt(x) / 2);
    guess = Math.min(Math.max(guess, low.x + margin(low.x)), high.x - margin(high.x));
    const next = sampleAt(guess > low.x && guess < high.x ? guess : middle);
    if (next.y === 0) return [next, next];
    const dropped = haveSameSign(next, latest) ? latest : opposite;
    if (dropped === opposite) opposite = latest;
    latest = next;
    guess = interpolate(latest, opposite, dropped);
  }
}

/** How many times larger |f| is at `multiple` widths outside a bracket than at its ends. Noise flips signs, and gives NaN. */
function growthAround(sampleAt: Sampler, [low, high]: Sample[], [first, last]: Sample[], multiple: number): number {
  const distance = multiple * (high.x - low.x);
  const left = sampleAt(Math.max(low.x - distance, first.x));
  const right = sampleAt(Math.min(high.x + distance, last.x));
  if (!haveSameSign(left, low) || !haveSameSign(right, high)) return NaN;
  return (Math.abs(left.y) + Math.abs(right.y)) / (Math.abs(low.y) + Math.abs(high.y));
}

/** What the sign change between two neighbouring doubles is, judged by how |f| changes on the way out from it. */
function classify(sampleAt: Sampler, bracket: Sample[], ends: Sample[]): "root" | "pole" | "jump" {
  const gap = Math.abs(bracket[0].y) + Math.abs(bracket[1].y);
  if (gap === Infinity) return "pole";
  const growths: number[] = [];
  for (const power of [4, 11, 18, 25, 32]) {
    const growth = growthAround(sampleAt, bracket, ends, 2 ** power);
    if (!(growth < 1.5)) return "root";
    growths.push(growth);
    const keepsFalling = growths.every((value, k) => value <= (growths[k - 1] ?? 1));
    if (growths.length === 4 && keepsFalling && growth < 0.5) return "pole";
  }
  const size = Math.max(...ends.map(({ y }) => Math.abs(y)).filter(Number.isFinite));
  return gap <= NOISE_JUMP * size ? "root" : "jump";
}

/**
 * A root of `f` between `a` and `b`, at which `f` must have opposite signs, to full relative precision.
 *
 * @throws {ConvergenceError} when the sign changes at a pole or a jump, or `f` is NaN inside the bracket.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { findRoot } from "@sauro/sci/optimize";
 * assert.equal(findRoot(Math.cos, 0, 3), Math.PI / 2);
 * assert.throws(() => findRoot(Math.tan, 1, 2), /a pole/);
 * ```
 */
export function findRoot(f: (x: number) => number, a: number, b: number, options: FindRootOptions = {}): number {
  checkOptions(CALLER, options, ["relativeTolerance", "absoluteTolerance"]);
  const { relativeTolerance = 0, absoluteTolerance = 0 } = options;
  checkFunction(CALLER, "f", f);
  checkFinite(CALLER, "a", a);
  checkFinite(CALLER, "b", b);
  checkNonNegative(CALLER, "relativeTolerance", relativeTolerance);
  checkNonNegative(CALLER, "absoluteTolerance", absoluteTolerance);
  const sampleAt: Sampler = (x) => {
    const y = f(x);
    checkNumber(CALLER, "the value of f", y);
    if (!Number.isNaN(y)) return { x, y };
    throw new (x === a || x === b ? ArgumentError : ConvergenceError)(`${CALLER}: f(${x}) is NaN`);
  };
  const ends = [sampleAt(Math.min(a, b)), sampleAt(Math.max(a, b))];
  const exact = ends.find(({ y }) => y === 0);
  if (exact) return exact.x;
  if (haveSameSign(ends[0], ends[1])) {
    const values = ends.map(({ x, y }) => `f(${x}) = ${y}`).join(" and ");
    throw new ArgumentError(`${CALLER}: f must have opposite signs at a and b, but ${values}`);
  }

  const toleranceAt = (x: number): number => absoluteTolerance + relativeTolerance * Math.abs(x);
  const better = ([low, high]: Sample[]): number => Math.abs(low.y) <= Math.abs(high.y) ? low.x : high.x;
  const rough = narrow(sampleAt, ends, toleranceAt);
  if (rough[0].y === 0 || growthAround(sampleAt, rough, ends, 1) > 2) return better(rough);

  // A steep root looks like a jump until the bracket is as narrow as can be.
  const [low, high] = narrow(sampleAt, rough, () => 0);
  const kind = low.y === 0 ? "root" : classify(sampleAt, [low, high], ends);
  if (kind === "root") return better([low, high]);
  throw new ConvergenceError(
    `${CALLER}: f changes sign at ${low.x}, from ${low.y} to ${high.y}, but that is a ${kind} and not a root; ` +
      `choose a bracket without it`,
  );
}
