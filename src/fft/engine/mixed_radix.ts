import { checkpoint, type Workspace } from "../../backend/mod.ts";
import { PASSES, type PassKernels } from "../kernels/passes.ts";
import { RootsOfUnity } from "./roots.ts";
import { loadTable } from "./tables.ts";

/** The radices up to this one have kernels of their own. */
const MAX_UNROLLED = 5;

/** Writes for each pass its twiddle factors, and then the roots of unity of its radix. */
function writeTwiddles(n: number, radices: readonly number[], heap: Float64Array, offset: number): void {
  const roots = new RootsOfUnity(n);
  let at = offset;
  let run = 1;
  for (const radix of radices) {
    const m = n / (run * radix);
    for (let p = 0; p < m; p++) {
      for (let k = 1; k < radix; k++, at += 2) roots.write(p * k * run, heap, at);
    }
    for (let k = 0; k < radix; k++, at += 2) roots.write(k * m * run, heap, at);
    run *= radix;
  }
}

/**
 * The forward transform of a length with small prime factors. Each pass goes from one buffer to the other, and leaves
 * the terms in order (Temperton, "Self-sorting mixed-radix fast Fourier transforms", 1983).
 */
export class MixedRadix {
  readonly #n: number;
  readonly #radices: readonly number[];
  readonly #kernels: PassKernels;
  readonly #twiddles: number;

  constructor(ws: Workspace, n: number, radices: readonly number[]) {
    this.#n = n;
    this.#radices = radices;
    this.#kernels = ws.kernels(PASSES);
    const size = 2 * radices.reduce((count, radix) => count + radix, n - 1);
    this.#twiddles = loadTable(ws, `twiddles ${n}`, size, (offset) => writeTwiddles(n, radices, ws.heap, offset));
  }

  /** Transforms the numbers at `data`, and gives the offset of the result: `data` or `spare`. Both are overwritten. */
  run(data: number, spare: number): number {
    let from = data;
    let twiddles = this.#twiddles;
    let run = 1;
    for (const radix of this.#radices) {
      checkpoint();
      const to = from === data ? spare : data;
      const m = this.#n / (run * radix);
      const roots = twiddles + 2 * (radix - 1) * m;
      if (radix > MAX_UNROLLED) this.#kernels.oddRadix(radix, m, run, from, to, twiddles, roots);
      else if (radix === 5) this.#kernels.radix5(m, run, from, to, twiddles);
      else if (radix === 4) this.#kernels.radix4(m, run, from, to, twiddles);
      else if (radix === 3) this.#kernels.radix3(m, run, from, to, twiddles);
      else this.#kernels.radix2(m, run, from, to, twiddles);
      twiddles = roots + 2 * radix;
      run *= radix;
      from = to;
    }
    return from;
  }
}
