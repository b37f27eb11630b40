// The transform by its definition, in about 70 bits: roots from a series in big integers, and sums of exact products.

import { Random } from "../../src/core/mod.ts";

const BITS = 160n;
const ONE = 1n << BITS;
const SCALE = Number(ONE);

function arctanOfReciprocal(x) {
  let sum = 0n;
  let power = ONE / x;
  for (let k = 1n; power !== 0n; k += 2n) {
    sum += power / k;
    power /= -x * x;
  }
  return sum;
}

const PI = 16n * arctanOfReciprocal(5n) - 4n * arctanOfReciprocal(239n);

/** e^(−2πi/n), in fixed point. */
function firstRoot(n) {
  const angle = -2n * PI / BigInt(n);
  let [re, im, termRe, termIm] = [0n, 0n, ONE, 0n];
  for (let k = 1n; termRe !== 0n || termIm !== 0n; k++) {
    re += termRe;
    im += termIm;
    [termRe, termIm] = [-termIm * angle / (ONE * k), termRe * angle / (ONE * k)];
  }
  return [re, im];
}

/** Each root as [re's head, re's tail, im's head, im's tail]. A head is a multiple of 2⁻²⁰. */
function rootsOf(n) {
  const [stepRe, stepIm] = firstRoot(n);
  const roots = new Float64Array(4 * n);
  const mask = (ONE >> 20n) - 1n;
  let [re, im] = [ONE, 0n];
  for (let k = 0; k < n; k++) {
    roots[4 * k] = Number(re & ~mask) / SCALE;
    roots[4 * k + 1] = Number(re & mask) / SCALE;
    roots[4 * k + 2] = Number(im & ~mask) / SCALE;
    roots[4 * k + 3] = Number(im & mask) / SCALE;
    [re, im] = [(re * stepRe - im * stepIm) >> BITS, (re * stepIm + im * stepRe) >> BITS];
  }
  return roots;
}

/** Seeded integers of 12 bits. Their products with the heads of roots, and sums of up to 2²⁰ of those, are exact. */
export function integers(n, seed) {
  const random = new Random("test", seed);
  return Float64Array.from({ length: n }, () => random.integer(4095) - 2047);
}

/** A function that gives these terms of the transform of n complex `integers`, rounded once. */
export function directTransform(n, indices) {
  const roots = rootsOf(n);
  const partOfTerm = ({ re, im }, k, part) => {
    let [sumRe, sumIm] = [0, 0];
    for (let j = 0, power = 0; j < n; j++, power = (power + k) % n) {
      sumRe += re[j] * roots[4 * power + part] - im[j] * roots[4 * power + 2 + part];
      sumIm += re[j] * roots[4 * power + 2 + part] + im[j] * roots[4 * power + part];
    }
    return [sumRe, sumIm];
  };
  return (z) => {
    const parts = indices.map((k) => [partOfTerm(z, k, 0), partOfTerm(z, k, 1)]);
    return { re: parts.map(([head, tail]) => head[0] + tail[0]), im: parts.map(([head, tail]) => head[1] + tail[1]) };
  };
}

/** ‖actual − expected‖ / ‖expected‖, over all the numbers in two arrays, matrices or { re, im } of one shape. */
export function relativeError(actual, expected) {
  const [got, wanted] = [actual, expected].map(numbersIn);
  if (got.length !== wanted.length) return Infinity;
  let [error, size] = [0, 0];
  for (let i = 0; i < got.length; i++) {
    error += (got[i] - wanted[i]) ** 2;
    size += wanted[i] ** 2;
  }
  return error === 0 ? 0 : Math.sqrt(error / size);
}

function numbersIn(value) {
  if (value.re) return numbersIn(value.re).concat(numbersIn(value.im));
  return value.data ? Array.from(value.data) : Array.from(value).flat();
}
