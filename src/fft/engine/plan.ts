import type { Workspace } from "../../backend/mod.ts";
import { Bluestein, paddedLength } from "./bluestein.ts";
import { radicesOf } from "./lengths.ts";
import { MixedRadix } from "./mixed_radix.ts";

/** Doubles after each buffer: room for one more term, and a shift that keeps the two in different sets of the cache. */
const BUFFER_MARGIN = 136;

/** The forward transform of n complex numbers inside a workspace, with its tables and its two buffers. */
export class Plan {
  /** Where `run` takes its input, as (re, im). Like `spare`, it has room for n + 1 numbers at least. */
  readonly data: number;
  readonly spare: number;
  readonly #heap: Float64Array;
  readonly #method: MixedRadix | Bluestein;

  /** The doubles that a plan takes, but for a few hundred that every workspace has in hand. */
  static room(n: number): number {
    return radicesOf(n) ? 6 * n : 8 * paddedLength(n) + 2 * n;
  }

  constructor(ws: Workspace, n: number) {
    const radices = radicesOf(n);
    const bufferSize = 2 * (radices ? n : paddedLength(n)) + BUFFER_MARGIN;
    this.data = ws.vector(bufferSize).offset;
    this.spare = ws.vector(bufferSize).offset;
    this.#heap = ws.heap;
    this.#method = radices ? new MixedRadix(ws, n, radices) : new Bluestein(ws, n, this.spare);
  }

  /** Transforms `data`, and says which buffer has the result and which is free. */
  run(): { result: number; free: number } {
    const result = this.#method.run(this.data, this.spare);
    return { result, free: result === this.data ? this.spare : this.data };
  }

  /** Copies values into a buffer, cut or padded with zeros to `count`. */
  write(offset: number, count: number, values: Float64Array): void {
    this.#heap.set(values.length > count ? values.subarray(0, count) : values, offset);
    if (values.length < count) this.#heap.fill(0, offset + values.length, offset + count);
  }

  /** Fills `out` from a buffer. */
  read(offset: number, out: Float64Array): void {
    out.set(this.#heap.subarray(offset, offset + out.length));
  }
}
