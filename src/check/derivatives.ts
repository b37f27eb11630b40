// The four derivative checks are one: a scalar is a vector of length 1.

import {
  asFiniteVector,
  checkFinite,
  checkFunction,
  checkLength,
  checkNumber,
  copyVector,
  DimensionError,
} from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { enforce } from "./_outcome.ts";
import { type CloseOptions, compareAs } from "./close.ts";
import { checkStep, refinedDerivative } from "./differences.ts";
import { checkSharedOptions } from "./settings.ts";

/** The options of the derivative checks. */
export interface DerivativeOptions extends CloseOptions {
  /** The first step, halved while that helps; f is never evaluated further from x. The default is 10⁻³·max(1, |x|). */
  step?: number;
}

/** The columns ∂f/∂xⱼ. Each point is evaluated once, however many components f has. */
function numericalColumns(
  caller: string,
  f: (x: Float64Array) => ArrayLike<number>,
  x: Float64Array,
  options: DerivativeOptions,
): Float64Array[] {
  checkSharedOptions(caller, options, ["relative", "step"]);
  let length: number | undefined;
  return Array.from(x, (centre, j) => {
    const { step = 1e-3 * Math.max(1, Math.abs(centre)) } = options, samples = new Map<number, Float64Array>();
    checkStep(caller, "step", centre, step);
    const sample = (at: number): Float64Array => {
      if (samples.has(at)) return samples.get(at)!;
      const values = copyVector(caller, "f(x)", f(x.with(j, at)));
      if (values.length === 0) throw new DimensionError(`${caller}: f(x) is empty, so there is nothing to check`);
      checkLength(caller, "f(x)", values, length ??= values.length);
      samples.set(at, values);
      return values;
    };
    return sample(centre + step).map((_, i) => refinedDerivative((at) => sample(at)[i], centre, step));
  });
}

function asSingleton(caller: string, value: number): number[] {
  checkNumber(caller, "f(x)", value);
  return [value];
}

/**
 * Requires `derivative` to be df/dx at x, for a scalar function of a scalar, by comparing it with central differences.
 *
 * @throws {CheckError} in which "actual" is the derivative given and "expected" the numerical one.
 * @example
 * ```ts
 * import { assertDerivative } from "@sauro/sci/check";
 * assertDerivative(Math.cos(1), Math.sin, 1, 1e-11);
 * ```
 */
export function assertDerivative(
  derivative: number,
  f: (x: number) => number,
  x: number,
  tolerance: number,
  options: DerivativeOptions = {},
): void {
  const caller = "assertDerivative";
  checkNumber(caller, "derivative", derivative);
  checkFunction(caller, "f", f);
  checkFinite(caller, "x", x);
  const [[numerical]] = numericalColumns(caller, (at) => asSingleton(caller, f(at[0])), Float64Array.of(x), options);
  enforce(compareAs(caller, derivative, numerical, tolerance, options));
}

/** Like {@linkcode assertDerivative}, for a scalar function of a vector: `gradient[j]` must be ∂f/∂xⱼ. */
export function assertGradient(
  gradient: ArrayLike<number>,
  f: (x: Float64Array) => number,
  x: ArrayLike<number>,
  tolerance: number,
  options: DerivativeOptions = {},
): void {
  const caller = "assertGradient", given = copyVector(caller, "gradient", gradient);
  checkFunction(caller, "f", f);
  const columns = numericalColumns(caller, (at) => asSingleton(caller, f(at)), asPoint(caller, x), options);
  enforce(compareAs(caller, given, columns.map((column) => column[0]), tolerance, options));
}

/** Like {@linkcode assertDerivative}, for a vector function of a scalar: `tangent[i]` must be dfᵢ/dx. */
export function assertTangent(
  tangent: ArrayLike<number>,
  f: (x: number) => ArrayLike<number>,
  x: number,
  tolerance: number,
  options: DerivativeOptions = {},
): void {
  const caller = "assertTangent", given = copyVector(caller, "tangent", tangent);
  checkFunction(caller, "f", f);
  checkFinite(caller, "x", x);
  const [numerical] = numericalColumns(caller, (at) => f(at[0]), Float64Array.of(x), options);
  enforce(compareAs(caller, given, numerical, tolerance, options));
}

/** Like {@linkcode assertDerivative}, for a vector function of a vector: row i, column j must be ∂fᵢ/∂xⱼ. */
export function assertJacobian(
  jacobian: MatrixLike,
  f: (x: Float64Array) => ArrayLike<number>,
  x: ArrayLike<number>,
  tolerance: number,
  options: DerivativeOptions = {},
): void {
  const caller = "assertJacobian", given = asMatrix(caller, "jacobian", jacobian).clone();
  checkFunction(caller, "f", f);
  const columns = numericalColumns(caller, f, asPoint(caller, x), options);
  enforce(compareAs(caller, given, Matrix.fromColumns(columns), tolerance, options));
}

function asPoint(caller: string, x: ArrayLike<number>): Float64Array {
  const point = asFiniteVector(caller, "x", x).slice();
  if (point.length === 0) throw new DimensionError(`${caller}: x is empty, so there is nothing to check`);
  return point;
}
