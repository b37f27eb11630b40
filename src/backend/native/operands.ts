// Blocks as the arguments of a column-major foreign routine.

import { Cblas } from "../../../ffi/mod.ts";
import type { Block } from "../block.ts";

/** The array from the block's first element on. */
export function pointer({ data, offset }: Block): Float64Array {
  return offset === 0 ? data : data.subarray(offset);
}

/** Likewise for a vector. With a negative increment, BLAS wants its lowest address. */
export function vectorPointer(x: Block): Float64Array {
  return x.rowStride < 0 ? x.data.subarray(x.at(x.rows - 1)) : pointer(x);
}

/** The leading dimension. A single line has no use for one, but BLAS ends the process if it is too small. */
export function leading(a: Block): number {
  return a.isColumnMajor ? Math.max(a.colStride, a.rows, 1) : Math.max(a.rowStride, a.cols, 1);
}

/** The flag that turns what is stored into the block: a row-major block is stored as its transpose. */
export function operation(a: Block): number {
  return Cblas.transpose(!a.isColumnMajor);
}

/** The flag of the stored triangle that is the block's upper or lower one. */
export function storedTriangle(a: Block, upper: boolean): number {
  return Cblas.uplo(upper === a.isColumnMajor);
}
