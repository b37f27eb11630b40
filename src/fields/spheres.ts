import { badArgument } from "../core/mod.ts";
import { checkPosition, zeroGradient } from "./_arguments.ts";
import { FieldBase, type Jet } from "./_base.ts";
import type { Schema } from "./_schema.ts";
import type { ParametricField } from "./field.ts";

/** The parameters of {@linkcode Cdist} and {@linkcode Halo}. */
export interface SphereOptions {
  /** The radius, at least 1e-10. */
  r: number;
  /** The centre's x. */
  xc: number;
  /** The centre's y. */
  yc: number;
  /** The centre's z, which makes the circle a sphere. */
  zc?: number;
}

/** @internal */
export type Sphere = { r: number; centre: Float64Array };

function sphere(name: string, title: string): Schema<SphereOptions, Sphere> {
  const prepare = ({ r, xc, yc, zc }: SphereOptions, caller: string): Sphere => {
    if (r < 1e-10) throw badArgument(caller, "r", "at least 1e-10", r);
    return { r, centre: Float64Array.from(zc === undefined ? [xc, yc] : [xc, yc, zc]) };
  };
  return { name, title, required: ["r", "xc", "yc"], optional: ["zc"], prepare };
}

function squaredDistance(centre: Float64Array, x: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < centre.length; i++) sum += (x[i] - centre[i]) * (x[i] - centre[i]);
  return sum;
}

function distance(centre: Float64Array, x: ArrayLike<number>): number {
  const square = squaredDistance(centre, x);
  if (square > 1e-290 && square < Infinity) return Math.sqrt(square);
  // Math.hypot survives overflow and underflow, but allocates.
  return Math.hypot(x[0] - centre[0], x[1] - centre[1], centre.length > 2 ? x[2] - centre[2] : 0);
}

/** `cdist`: the signed distance F = |x − centre| − r to a circle or sphere. At the centre the gradient is 0. */
export class Cdist extends FieldBase<SphereOptions, Sphere> implements ParametricField<SphereOptions> {
  /** Validates the parameters. */
  constructor(options: SphereOptions) {
    super(sphere("cdist", "Cdist"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { r, centre } = this.constants;
    checkPosition("Cdist", x, centre.length);
    jet.f = distance(centre, x) - r;
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { centre } = this.constants, gradient = zeroGradient("Cdist.grad", t, x, centre.length, out);
    const length = distance(centre, x);
    for (let i = 0; length > 0 && i < centre.length; i++) gradient[i] = (x[i] - centre[i]) / length;
    return gradient;
  }
}

/** `halo`: F = |x − centre|² − r², which is zero on a circle or sphere. */
export class Halo extends FieldBase<SphereOptions, Sphere> implements ParametricField<SphereOptions> {
  /** Validates the parameters. */
  constructor(options: SphereOptions) {
    super(sphere("halo", "Halo"), options);
  }

  /** @internal */
  protected evaluate(jet: Jet, x: ArrayLike<number> | undefined): void {
    const { r, centre } = this.constants;
    checkPosition("Halo", x, centre.length);
    jet.f = squaredDistance(centre, x) - r * r;
  }

  /** The gradient ∂F/∂x. */
  override grad(t: number, x: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { centre } = this.constants, gradient = zeroGradient("Halo.grad", t, x, centre.length, out);
    for (let i = 0; i < centre.length; i++) gradient[i] = 2 * (x[i] - centre[i]);
    return gradient;
  }
}
