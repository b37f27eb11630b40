import { withWorkspace, type Workspace } from "../../backend/mod.ts";
import { type SweepKernels, SWEEPS } from "../kernels/sweeps.ts";
import type { ComplexVector } from "../types.ts";
import { ComplexTransform } from "./complex_transform.ts";
import { workOf } from "./lengths.ts";
import { Plan } from "./plan.ts";
import { RootsOfUnity } from "./roots.ts";
import { loadTable } from "./tables.ts";

/** Transforms between n real numbers and the `termCount(n)` terms that fix the rest. Inputs are cut or padded to fit. */
export interface RealTransform {
  forward(x: Float64Array, out: ComplexVector): void;
  /** It ignores the imaginary parts that must be zero: of term 0, and of term n/2. */
  inverse(z: ComplexVector, out: Float64Array): void;
}

/** How many terms the transform of n real numbers has, without those that are conjugates of others. */
export function termCount(n: number): number {
  return Math.floor(n / 2) + 1;
}

/**
 * Reads the samples in pairs, as half as many complex numbers (Cooley, Lewis and Welch, "The fast Fourier transform
 * algorithm: programming considerations in the calculation of sine, cosine and Laplace transforms", 1970).
 */
class EvenTransform implements RealTransform {
  readonly #half: number;
  readonly #heap: Float64Array;
  readonly #plan: Plan;
  readonly #kernels: SweepKernels;
  readonly #roots: number;

  constructor(ws: Workspace, n: number) {
    this.#half = n / 2;
    this.#heap = ws.heap;
    this.#plan = new Plan(ws, this.#half);
    this.#kernels = ws.kernels(SWEEPS);
    const count = termCount(this.#half) + 1;
    const fill = (offset: number): void => new RootsOfUnity(n).writeFirst(count, ws.heap, offset);
    this.#roots = loadTable(ws, `roots ${n}`, 2 * count, fill);
  }

  forward(x: Float64Array, out: ComplexVector): void {
    const half = this.#half;
    const plan = this.#plan;
    plan.write(plan.data, 2 * half, x);
    const { result, free: re } = plan.run();
    const im = re + half + 1;
    this.#heap.copyWithin(result + 2 * half, result, result + 2);
    this.#kernels.untangle(half, result, this.#roots, re, im);
    this.#heap[im] = this.#heap[im + half] = 0;
    plan.read(re, out.re);
    plan.read(im, out.im);
  }

  inverse(z: ComplexVector, out: Float64Array): void {
    const half = this.#half;
    const plan = this.#plan;
    const re = plan.spare;
    const im = re + half + 1;
    plan.write(re, half + 1, z.re);
    plan.write(im, half + 1, z.im);
    this.#heap[im] = this.#heap[im + half] = 0;
    this.#kernels.tangle(half, re, im, this.#roots, plan.data);
    plan.read(plan.run().result, out);
  }
}

/** Goes through a complex transform of the full length. */
class OddTransform implements RealTransform {
  readonly #n: number;
  readonly #complex: ComplexTransform;
  readonly #nothing: Float64Array = new Float64Array(0);

  constructor(ws: Workspace, n: number) {
    this.#n = n;
    this.#complex = new ComplexTransform(ws, n);
  }

  forward(x: Float64Array, out: ComplexVector): void {
    this.#complex.forward({ re: x, im: this.#nothing }, out);
    out.im[0] = 0;
  }

  /** A term and its conjugate add up to twice its real part, so the terms that are given need only be doubled. */
  inverse(z: ComplexVector, out: Float64Array): void {
    const count = termCount(this.#n);
    const re = z.re.slice(0, count);
    const im = z.im.slice(0, count);
    re[0] /= 2;
    im[0] = 0;
    this.#complex.inverse({ re, im }, { re: out, im: this.#nothing });
    for (let i = 0; i < out.length; i++) out[i] *= 2;
  }
}

/** Lends `task` a transform of n real numbers, which it means to use about `uses` times. */
export function withRealTransform(
  caller: string,
  n: number,
  uses: number,
  task: (transform: RealTransform) => void,
): void {
  const isEven = n % 2 === 0;
  const room = isEven ? Plan.room(n / 2) + n / 2 : Plan.room(n);
  withWorkspace(caller, uses * workOf(n), room, (ws) => {
    task(isEven ? new EvenTransform(ws, n) : new OddTransform(ws, n));
  });
}
