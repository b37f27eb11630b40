// ln Γ(z) by Stirling's series, after moving z out to |z| ≥ 10 or reflecting it. The large terms are summed in Wide,
// because their absolute error is the relative error of Γ(z).

import { asComplex, Complex, type ComplexLike } from "../core/mod.ts";
import { Wide } from "../wide/mod.ts";
import { type Rest, splitLog, wideExpOver } from "./_elementary.ts";
import { STIRLING_FROM } from "./_log_factorial.ts";
import { gamma, logGamma } from "./gamma.ts";
import { PI_TAIL } from "./tables/elementary.generated.ts";
import { LN_SQRT_2PI_HIGH, LN_SQRT_2PI_LOW, STIRLING } from "./tables/gamma.generated.ts";

const REST: Rest = { value: NaN };

interface WideComplex {
  re: Wide;
  im: Wide;
}

/** ln|x + iy|. */
function logModulus(x: number, y: number): Wide {
  const square = new Wide(x).mul(x).add(new Wide(y).mul(y));
  if (square.high > 1e-280 && square.high < 1e280) {
    return new Wide(splitLog(square.high, REST) / 2, (REST.value + square.low / square.high) / 2);
  }
  const larger = Math.max(Math.abs(x), Math.abs(y));
  return new Wide(larger).log().add(Math.log(Math.hypot(x / larger, y / larger)));
}

/** For x ≥ 0, y > 0 and |z| ≥ 10. */
function stirling(x: number, y: number): WideComplex {
  const inverse = new Complex(1).div(new Complex(x, y)), square = inverse.mul(inverse);
  let series = new Complex(0);
  for (let k = STIRLING.length - 1; k >= 0; k--) series = series.mul(square).add(STIRLING[k]);
  series = series.mul(inverse);
  // (z − ½)·(ln z − 1) − ½ + ln √(2π) + series
  const log = logModulus(x, y).sub(1), angle = new Wide(Math.atan2(y, x)), shifted = new Wide(x, -0.5);
  // Scaling keeps two products that overflow from meeting as Infinity − Infinity.
  const re = shifted.mul(log.mul(2 ** -12)).sub(angle.mul(y * 2 ** -12)).mul(2 ** 12);
  return {
    re: re.add(LN_SQRT_2PI_HIGH - 0.5 + LN_SQRT_2PI_LOW + series.re),
    im: shifted.mul(angle).add(log.mul(y)).add(series.im),
  };
}

/** For x ≥ 0 and y > 0, by Γ(z) = Γ(z + n)/(z·(z + 1)…(z + n − 1)). */
function firstQuadrant(x: number, y: number): WideComplex {
  if (x * x + y * y >= STIRLING_FROM ** 2) return stirling(x, y);
  // z stays out of the product, which it could make subnormal.
  let product = new Complex(1), turns = 0, n = 1;
  for (; (x + n) ** 2 + y * y < STIRLING_FROM ** 2; n++) {
    const next = product.mul(new Complex(x + n, y));
    if (product.im >= 0 && next.im < 0) turns++;
    product = next;
  }
  const { re, im } = stirling(x + n, y);
  return {
    re: re.sub(logModulus(product.re, product.im)).sub(logModulus(x, y)),
    im: im.sub(product.arg()).sub(Math.atan2(y, x)).sub(new Wide(Math.PI, PI_TAIL).mul(2 * turns)),
  };
}

/** For y > 0. On the left, ln Γ(z) = ln 2π + iπ(z − ½) − ln(1 − e^(2πiz)) − ln(−z) − ln Γ(−z), with no branch to choose. */
function upperHalfPlane(x: number, y: number): WideComplex {
  if (x >= 0) return firstQuadrant(x, y);
  const mirror = firstQuadrant(-x, y), pi = new Wide(Math.PI, PI_TAIL), f = x - Math.round(x);
  // (1 − e^(2πiz))/2π, without cancellation beside a pole.
  let gapRe = y, gapIm = -f;
  if (Math.max(y, Math.abs(f)) > 1e-20) {
    const turn = 2 * Math.PI, decay = Math.exp(-turn * y);
    gapRe = (2 * decay * Math.sin(Math.PI * f) ** 2 - Math.expm1(-turn * y)) / turn;
    gapIm = -decay * Math.sin(turn * f) / turn;
  }
  return {
    re: pi.mul(-y / 4).sub(mirror.re.mul(0.25)).mul(4).sub(logModulus(gapRe, gapIm)).sub(logModulus(x, y)),
    im: pi.mul(new Wide(x, -0.5).mul(0.25)).add(mirror.im.mul(0.25)).mul(4)
      .add(Math.atan2(y, -x) - Math.atan2(gapIm, gapRe)),
  };
}

/**
 * The gamma function of a complex number. On the real axis it is {@linkcode gamma}; elsewhere a part that is not finite
 * gives NaN.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cgamma } from "@sauro/sci/special";
 * const { re, im } = cgamma({ re: -0.5, im: 1 });
 * assert.deepEqual([re.toFixed(10), im.toFixed(10)], ["-0.4602521505", "-0.0705685420"]);
 * ```
 */
export function cgamma(z: ComplexLike): Complex {
  const { re: x, im: y } = asComplex("cgamma", "z", z);
  if (y === 0) return new Complex(gamma(x), y);
  if (!Number.isFinite(x) || !Number.isFinite(y)) return new Complex(NaN, NaN);
  const { re, im } = upperHalfPlane(x, Math.abs(y));
  if (re.high < -750) return new Complex(0, 0);
  const phase = Complex.fromPolar(1, im.high).mul(Complex.fromPolar(1, im.low));
  // Each part is scaled on its own, since one may be finite when the modulus is not.
  const part = (share: number): number =>
    Math.abs(share) < 1e-300 ? share && share * wideExpOver(re, 1) : wideExpOver(re, 1 / share);
  return new Complex(part(phase.re), Math.sign(y) * part(phase.im));
}

/**
 * ln Γ(z) on the branch that is real on the positive axis and continuous everywhere off the negative one, where the sign
 * of a zero imaginary part picks the side. Its imaginary part is therefore not confined to [−π, π].
 */
export function clogGamma(z: ComplexLike): Complex {
  const { re: x, im: y } = asComplex("clogGamma", "z", z);
  if (y === 0 && x >= 0) return new Complex(logGamma(x), y);
  if (!Number.isFinite(x) || !Number.isFinite(y)) return new Complex(NaN, NaN);
  if (y === 0) return new Complex(logGamma(x), Math.sign(1 / y) * Math.PI * Math.floor(x));
  const { re, im } = upperHalfPlane(x, Math.abs(y));
  return new Complex(re.high, Math.sign(y) * im.high);
}
