import {
  allocate,
  ArgumentError,
  badArgument,
  checkFinite,
  checkLength,
  DimensionError,
  isArrayLike,
} from "../core/mod.ts";
import type { Field } from "./field.ts";

/** Whether `value` has the four methods of a field. */
export function isField(value: unknown): value is Field {
  return ["f", "g", "h", "grad"].every((key) => typeof (value as Record<string, unknown> | null)?.[key] === "function");
}

/** Requires the four methods of a field. */
export function checkField(caller: string, name: string, value: unknown): asserts value is Field {
  if (!isField(value)) throw badArgument(caller, name, "a field, with the methods f, g, h and grad", value);
}

/** Requires a position whose first `dimension` coordinates are finite. Allocates only to report a failure. */
export function checkPosition(caller: string, x: unknown, dimension: number): asserts x is ArrayLike<number> {
  if (!isArrayLike(x)) throw badArgument(caller, "x", "an array of coordinates", x);
  if (x.length < dimension) {
    throw new DimensionError(`${caller}: x has length ${x.length}, but the field is ${dimension}D`);
  }
  for (let i = 0; i < dimension; i++) if (!Number.isFinite(x[i])) checkFinite(caller, `x[${i}]`, x[i]);
}

/** Validates the arguments of `grad`, and gives the zeroed vector for its result. */
export function zeroGradient(caller: string, t: number, x: unknown, dimension: number, out: unknown): Float64Array {
  checkFinite(caller, "t", t);
  checkPosition(caller, x, dimension);
  if (out === undefined) return allocate(caller, x.length);
  if (!(out instanceof Float64Array)) throw badArgument(caller, "out", "a Float64Array", out);
  if (out === x) throw new ArgumentError(`${caller}: out must not be x itself`);
  checkLength(caller, "out", out, x.length);
  return out.fill(0);
}
