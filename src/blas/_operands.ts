import { Block, footprint, inPlaceKernels, repaysCopies, withWorkspace, type Workspace } from "../backend/mod.ts";
import { checkMatrixBuffer, checkVectorBuffer } from "../core/mod.ts";

/** Validates a row-major rows×cols matrix, and returns it as a block. */
export function matrixOperand(
  caller: string,
  name: string,
  rows: number,
  cols: number,
  a: Float64Array,
  ld: number,
): Block {
  checkMatrixBuffer(caller, name, rows, cols, a, ld);
  return Block.rowMajor(a, rows, cols, ld);
}

/** Likewise for op(A), which is rows×cols. */
export function operatorOperand(
  caller: string,
  name: string,
  transposed: boolean,
  rows: number,
  cols: number,
  a: Float64Array,
  ld: number,
): Block {
  if (transposed) return matrixOperand(caller, name, cols, rows, a, ld).transposed;
  return matrixOperand(caller, name, rows, cols, a, ld);
}

/** Validates n elements `inc` apart, and returns them as a block. */
export function vectorOperand(caller: string, name: string, n: number, x: Float64Array, inc: number): Block {
  return Block.vector(x, n, inc, checkVectorBuffer(caller, name, n, x, inc));
}

/** The block whose lower triangle is A's upper or lower one. */
export function asLower(a: Block, upper: boolean): Block {
  return upper ? a.transposed : a;
}

/** The space that a copy of a row-major block, or of its transpose, takes. */
export function copySpace(a: Block): number {
  return a.isColumnMajor ? footprint(a.rows, a.cols) : footprint(a.cols, a.rows);
}

/** A level-3 operation that updates C from A and B. */
export type Update = (ws: Workspace, c: Block, a: Block, b: Block) => void;

/**
 * Runs an update on the caller's own arrays, or on copies in a workspace where `work` operations repay that. C's old elements
 * are copied in only if it `readsOutput`. For an update that has no B, pass A twice.
 */
export function runUpdate(
  caller: string,
  work: number,
  c: Block,
  readsOutput: boolean,
  a: Block,
  b: Block,
  update: Update,
): void {
  if (!repaysCopies(work)) return update(inPlaceKernels(work), c, a, b);
  const size = footprint(c.cols, c.rows) + copySpace(a) + (b === a ? 0 : copySpace(b));
  withWorkspace(caller, work, size, (ws) => {
    const copyOfA = ws.copyInLayout(a);
    const copyOfB = b === a ? copyOfA : ws.copyInLayout(b);
    const result = ws.matrix(c.cols, c.rows).transposed;
    if (readsOutput) result.assign(c);
    update(ws, result, copyOfA, copyOfB);
    c.assign(result);
  });
}
