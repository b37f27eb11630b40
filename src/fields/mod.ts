/**
 * Functions F(t, x) of time and position with exact derivatives, made by class, by name or from JSON, and the named
 * parameters that drive them.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Halo, Lin, Mul } from "@sauro/sci/fields";
 * const field = new Mul({ fa: new Lin({ m: 2 }), fb: new Halo({ r: 1, xc: 0, yc: 0 }) });
 * assert.equal(field.f(3, [2, 0]), 18);
 * assert.deepEqual([...field.grad(3, [2, 0])], [24, 0]);
 * ```
 *
 * @module
 */
export {
  type CheckDerivOptions,
  checkDerivT,
  type CheckDerivTOptions,
  checkDerivX,
  type CheckDerivXOptions,
} from "./check_derivatives.ts";
export { fieldNames } from "./_catalogue.ts";
export { Add, type AddOptions, Mul, type MulOptions } from "./combinations.ts";
export { Exc1, type Exc1Options, Exc2, type Exc2Options } from "./excitations.ts";
export type { Field, ParametricField } from "./field.ts";
export { formatField, parseField, readField, writeField } from "./field_file.ts";
export { Cte, type CteOptions, Lin, type LinOptions, one, zero } from "./linear.ts";
export { P, type POptions } from "./p.ts";
export { type ConnectSetOptions, Params } from "./params.ts";
export { Xpoly1, type Xpoly1Options, Xpoly2, type Xpoly2Options } from "./polynomials.ts";
export { Pts, type PtsOptions } from "./pts.ts";
export { Pulse, type RampOptions, Rmp, Srmps } from "./ramps.ts";
export {
  RefDecGen,
  type RefDecGenOptions,
  RefDecSp1,
  type RefDecSp1Options,
  RefIncRL1,
  type RefIncRL1Options,
} from "./reference_curves.ts";
export { createField, registerField, type RegisterFieldOptions } from "./registry.ts";
export { Cdist, Halo, type SphereOptions } from "./spheres.ts";
export { Cos, CutSin, type CutSinOptions, Sin, type WaveOptions } from "./waves.ts";
