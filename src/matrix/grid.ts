import { ArgumentError, DimensionError } from "../core/mod.ts";

/** A matrix without its methods, for the code that those methods are built on. */
export interface Grid {
  readonly rows: number;
  readonly cols: number;
  /** The elements, row by row. */
  readonly data: Float64Array;
}

/** The axis that a reduction removes, as in NumPy: 0 gives a value per column, 1 a value per row. */
export type Axis = 0 | 1;

/** The elements as one row. */
export function rowOf(data: Float64Array): Grid {
  return { rows: 1, cols: data.length, data };
}

/** The shape as messages show it: `3×4`. */
export function shapeOf({ rows, cols }: Omit<Grid, "data">): string {
  return `${rows}×${cols}`;
}

/** Refuses a matrix whose elements have gone to another thread. */
export function checkAttached(caller: string, name: string, matrix: Grid): void {
  if (matrix.data.length === matrix.rows * matrix.cols) return;
  throw new ArgumentError(
    `${caller}: ${name} is ${shapeOf(matrix)} but holds ${matrix.data.length} elements; was its buffer transferred?`,
  );
}

/** Whether two arrays have an element in common. */
export function overlap(x: Float64Array, y: Float64Array): boolean {
  const xEnd = x.byteOffset + x.byteLength;
  const yEnd = y.byteOffset + y.byteLength;
  return x.buffer === y.buffer && Math.max(x.byteOffset, y.byteOffset) < Math.min(xEnd, yEnd);
}

/** Requires an `out` that can take an elementwise result: of the first operand's shape, and each operand or apart from it. */
export function checkElementwiseOutput(caller: string, out: Grid, operands: readonly Grid[]): void {
  checkAttached(caller, "out", out);
  if (out.rows !== operands[0].rows || out.cols !== operands[0].cols) {
    throw new DimensionError(`${caller}: out is ${shapeOf(out)}, but the result is ${shapeOf(operands[0])}`);
  }
  for (const { data } of operands) {
    const isSameRange = data.byteOffset === out.data.byteOffset && data.length === out.data.length;
    if (!isSameRange && overlap(data, out.data)) {
      throw new ArgumentError(`${caller}: out must share all of its elements with an operand, or none`);
    }
  }
}
