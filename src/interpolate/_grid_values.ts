// Values on a grid, held flat with the last axis fastest.

import { allocate, asFiniteVector, badArgument, checkLength, isArrayLike } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";

/** Numbers nested once for each axis, as in `values[i][j]`; a `Matrix` for two axes; or flat, with the last axis fastest. */
export type GridValues = Matrix | ArrayLike<number> | readonly GridValues[];

const product = (sizes: readonly number[]): number => sizes.reduce((total, size) => total * size, 1);

function copyInto(caller: string, name: string, given: GridValues, shape: readonly number[], out: Float64Array): void {
  const values = given instanceof Matrix ? given.toArray() : given;
  if (!isArrayLike(values)) throw badArgument(caller, name, "an array", values);
  if (shape.length === 1 || typeof values[0] === "number") {
    checkLength(caller, name, values, out.length);
    out.set(asFiniteVector(caller, name, values as ArrayLike<number>));
    return;
  }
  checkLength(caller, name, values, shape[0]);
  const size = out.length / shape[0];
  for (let i = 0; i < shape[0]; i++) {
    copyInto(caller, `${name}[${i}]`, values[i] as GridValues, shape.slice(1), out.subarray(i * size, (i + 1) * size));
  }
}

/** A validated flat copy. */
export function flattenGrid(caller: string, given: GridValues, shape: readonly number[]): Float64Array {
  const flat = allocate(caller, product(shape));
  copyInto(caller, "values", given, shape, flat);
  return flat;
}

/** The distance in the flat values between neighbours along an axis. */
export function strideOf(shape: readonly number[], axis: number): number {
  return product(shape.slice(axis + 1));
}

/** The grid in which each line along an axis is replaced by what `transform` makes of it. */
export function mapLines(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  transform: (line: Float64Array) => Float64Array,
): Float64Array {
  const stride = strideOf(shape, axis);
  const line = new Float64Array(shape[axis]);
  const result = new Float64Array(values.length);
  for (let slab = 0; slab < values.length; slab += stride * line.length) {
    for (let start = slab; start < slab + stride; start++) {
      for (let i = 0; i < line.length; i++) line[i] = values[start + i * stride];
      const transformed = transform(line);
      for (let i = 0; i < line.length; i++) result[start + i * stride] = transformed[i];
    }
  }
  return result;
}
