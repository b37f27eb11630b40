import { withWorkspace, type Workspace } from "../../backend/mod.ts";
import { type SweepKernels, SWEEPS } from "../kernels/sweeps.ts";
import type { ComplexVector } from "../types.ts";
import { workOf } from "./lengths.ts";
import { Plan } from "./plan.ts";

/**
 * Transforms of n complex numbers. Each part of an input is cut or padded with zeros to n. An output takes as many terms
 * as it has room for, n at most, and may be the input.
 */
export class ComplexTransform {
  readonly #n: number;
  readonly #plan: Plan;
  readonly #kernels: SweepKernels;

  constructor(ws: Workspace, n: number) {
    this.#n = n;
    this.#plan = new Plan(ws, n);
    this.#kernels = ws.kernels(SWEEPS);
  }

  forward(z: ComplexVector, out: ComplexVector): void {
    this.#transform(z, 1, out);
  }

  /** Exchanging the parts before and after a forward transform changes the sign of its exponent. */
  inverse(z: ComplexVector, out: ComplexVector): void {
    this.#transform({ re: z.im, im: z.re }, 1 / this.#n, { re: out.im, im: out.re });
  }

  #transform(z: ComplexVector, scale: number, out: ComplexVector): void {
    const n = this.#n;
    const plan = this.#plan;
    plan.write(plan.spare, n, z.re);
    plan.write(plan.spare + n, n, z.im);
    this.#kernels.interleave(n, plan.spare, plan.spare + n, plan.data);
    const { result, free } = plan.run();
    this.#kernels.separate(Math.max(out.re.length, out.im.length), scale, result, free, free + n);
    plan.read(free, out.re);
    plan.read(free + n, out.im);
  }
}

/** Lends `task` a transform of n complex numbers, which it means to use about `uses` times. */
export function withComplexTransform(
  caller: string,
  n: number,
  uses: number,
  task: (transform: ComplexTransform) => void,
): void {
  withWorkspace(caller, uses * workOf(n), Plan.room(n), (ws) => task(new ComplexTransform(ws, n)));
}
