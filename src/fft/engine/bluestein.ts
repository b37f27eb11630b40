import type { Workspace } from "../../backend/mod.ts";
import { type SweepKernels, SWEEPS } from "../kernels/sweeps.ts";
import { radicesOf, smoothLength } from "./lengths.ts";
import { MixedRadix } from "./mixed_radix.ts";
import { RootsOfUnity } from "./roots.ts";
import { loadTable } from "./tables.ts";

/** The length of the cyclic convolution that transforms n numbers. */
export function paddedLength(n: number): number {
  return smoothLength(2 * n - 1);
}

/** Writes e^(−πik²/n) for k < n. */
function writeChirp(n: number, heap: Float64Array, offset: number): void {
  const roots = new RootsOfUnity(2 * n);
  for (let k = 0; k < n; k++) roots.write(k * k % (2 * n), heap, offset + 2 * k);
}

/**
 * The forward transform of any length. Since 2jk = j² + k² − (k − j)², it is a convolution with a chirp, which can be
 * padded to a convenient length (Bluestein, "A linear filtering approach to the computation of discrete Fourier
 * transform", 1970).
 */
export class Bluestein {
  readonly #n: number;
  readonly #padded: number;
  readonly #heap: Float64Array;
  readonly #kernels: SweepKernels;
  readonly #inner: MixedRadix;
  readonly #chirp: number;
  readonly #response: number;

  /** `spare` is a buffer for `paddedLength(n)` complex numbers, which this overwrites. */
  constructor(ws: Workspace, n: number, spare: number) {
    this.#n = n;
    this.#padded = paddedLength(n);
    this.#heap = ws.heap;
    this.#kernels = ws.kernels(SWEEPS);
    this.#inner = new MixedRadix(ws, this.#padded, radicesOf(this.#padded)!);
    this.#chirp = loadTable(ws, `chirp ${n}`, 2 * n, (offset) => writeChirp(n, ws.heap, offset));
    // The twins round differently, and a result must not depend on which of them ran first.
    const key = `response ${n} ${ws.hasSimd ? "simd" : "plain"}`;
    this.#response = loadTable(ws, key, 2 * this.#padded, (offset) => this.#writeResponse(offset, spare));
  }

  /** Writes the transform of the conjugate chirp from 1 − n to n − 1, with the scale of the inverse transform. */
  #writeResponse(offset: number, spare: number): void {
    const heap = this.#heap;
    const padded = this.#padded;
    heap.fill(0, offset, offset + 2 * padded);
    for (let k = 0; k < this.#n; k++) {
      const ahead = offset + 2 * k;
      const behind = offset + 2 * ((padded - k) % padded);
      heap[ahead] = heap[behind] = heap[this.#chirp + 2 * k] / padded;
      heap[ahead + 1] = heap[behind + 1] = -heap[this.#chirp + 2 * k + 1] / padded;
    }
    const result = this.#inner.run(offset, spare);
    heap.copyWithin(offset, result, result + 2 * padded);
  }

  /** As `MixedRadix.run`, with buffers for `paddedLength(n) + 1` complex numbers. */
  run(data: number, spare: number): number {
    const otherThan = (buffer: number): number => buffer === data ? spare : data;
    const size = 2 * this.#padded;
    this.#kernels.multiply(this.#n, data, 2, this.#chirp, data);
    this.#heap.fill(0, data + 2 * this.#n, data + size);
    const spectrum = this.#inner.run(data, spare);
    this.#kernels.multiply(this.#padded, spectrum, 2, this.#response, spectrum);

    // A second forward transform is the inverse one, read backwards from its first term.
    const reversed = this.#inner.run(spectrum, otherThan(spectrum));
    this.#heap.copyWithin(reversed + size, reversed, reversed + 2);
    this.#kernels.multiply(this.#n, reversed + size, -2, this.#chirp, otherThan(reversed));
    return otherThan(reversed);
  }
}
