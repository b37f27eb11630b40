import { Block, withWorkspace } from "../backend/mod.ts";
import { checkChoice, checkInteger, checkOptions } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";
import { allocateComplex, asSignal, checkNoOverflow } from "./_operands.ts";
import { MAX_LENGTH, smoothLength } from "./engine/lengths.ts";
import { termCount, withRealTransform } from "./engine/real_transform.ts";
import type { ComplexVector } from "./types.ts";

/** Up to this many weights, plain sums are about as quick as transforms. */
const MAX_DIRECT = 64;
/** The fewest samples that are taken at a time. They fit in the fastest cache. */
const PIECE_LENGTH = 1024;
/** A transform this many times as long as the filter wastes little on the overlap. */
const TRANSFORM_PER_FILTER = 8;

/** The options of {@linkcode convolve}. */
export interface ConvolveOptions {
  /**
   * "full" (the default) gives all a.length + b.length − 1 sums; "same" gives the middle a.length of them; "valid" gives
   * those for which the shorter input lies wholly inside the longer.
   */
  mode?: "full" | "same" | "valid";
}

function addInto(out: Float64Array, start: number, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) out[start + i] += values[i];
}

function convolveDirectly(signal: Float64Array, filter: Float64Array, out: Float64Array): void {
  withWorkspace("convolve", 2 * signal.length * filter.length, 2 * PIECE_LENGTH + filter.length, (ws) => {
    for (let start = 0; start < signal.length; start += PIECE_LENGTH) {
      ws.scoped(() => {
        const piece = ws.copyOf(Block.vector(signal.subarray(start, start + PIECE_LENGTH)));
        const sums = ws.vector(piece.rows + filter.length - 1).fill(0);
        for (let j = 0; j < filter.length; j++) ws.addScaled(sums.part(j, 0, piece.rows, 1), filter[j], piece);
        addInto(out, start, ws.heap.subarray(sums.offset), sums.rows);
      });
    }
  });
}

function multiplyInPlace({ re, im }: ComplexVector, factors: ComplexVector): void {
  for (let k = 0; k < re.length; k++) {
    const productRe = re[k] * factors.re[k] - im[k] * factors.im[k];
    im[k] = re[k] * factors.im[k] + im[k] * factors.re[k];
    re[k] = productRe;
  }
}

/** Overlap and add (Stockham, "High-speed convolution and correlation", 1966). */
function convolveByTransforms(signal: Float64Array, filter: Float64Array, out: Float64Array): void {
  const wanted = Math.min(out.length, Math.max(PIECE_LENGTH, TRANSFORM_PER_FILTER * filter.length), MAX_LENGTH);
  const n = 2 * smoothLength(Math.ceil(wanted / 2));
  const pieceLength = n - filter.length + 1;
  const response = allocateComplex("convolve", termCount(n));
  const terms = allocateComplex("convolve", termCount(n));
  const sums = allocateResult("convolve", n);
  withRealTransform("convolve", n, 1 + 2 * signal.length / pieceLength, (transform) => {
    transform.forward(filter, response);
    for (let start = 0; start < signal.length; start += pieceLength) {
      transform.forward(signal.subarray(start, start + pieceLength), terms);
      multiplyInPlace(terms, response);
      transform.inverse(terms, sums);
      addInto(out, start, sums, Math.min(n, out.length - start));
    }
  });
}

/**
 * The convolution Σⱼ aⱼ·bₖ₋ⱼ, with zeros beyond the ends. If an input has at most 64 elements the sums are formed
 * directly. Otherwise they come from transforms, whose errors are small beside ‖a‖·‖b‖ rather than beside each sum.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { convolve } from "@sauro/sci/fft";
 * assert.deepEqual([...convolve([1, 2, 3], [1, 1])], [1, 3, 5, 3]);
 * assert.deepEqual([...convolve([1, 2, 3], [0.5, 0.5], { mode: "valid" })], [1.5, 2.5]);
 * ```
 */
export function convolve(a: ArrayLike<number>, b: ArrayLike<number>, options: ConvolveOptions = {}): Float64Array {
  const first = asSignal("convolve", "a", a);
  const second = asSignal("convolve", "b", b);
  checkOptions("convolve", options, ["mode"]);
  const { mode = "full" } = options;
  checkChoice("convolve", "mode", mode, ["full", "same", "valid"]);
  const [signal, filter] = first.length >= second.length ? [first, second] : [second, first];
  checkInteger("convolve", "the length of the shorter input", filter.length, 1, MAX_LENGTH / 2);

  const full = allocateResult("convolve", signal.length + filter.length - 1);
  if (filter.length <= MAX_DIRECT) convolveDirectly(signal, filter, full);
  else convolveByTransforms(signal, filter, full);
  checkNoOverflow("convolve", full);

  if (mode === "full") return full;
  const count = mode === "same" ? first.length : signal.length - filter.length + 1;
  const start = Math.floor((full.length - count) / 2);
  return full.slice(start, start + count);
}
