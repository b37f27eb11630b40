import { type Block, footprint, UPPER, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { factorCholesky, triangularCondition } from "../../dense/mod.ts";
import { squareBlock, UpperTriangle } from "./upper_triangle.ts";

/** A triangle R, and the condition number that it has once its columns are of unit length. */
export interface Conditioned {
  r: UpperTriangle;
  condition: number;
}

/** Whether a sum of squares is far from overflow and underflow. NaN and 0 are not. */
export function isModerate(square: number): boolean {
  return square > 1e-100 && square < 1e100;
}

/** The diagonal of a square matrix. */
export function diagonalOf(order: number, matrix: Float64Array): number[] {
  const diagonal: number[] = [];
  for (let j = 0; j < order; j++) diagonal.push(matrix[j * (order + 1)]);
  return diagonal;
}

/** The condition number of R once its columns are divided by `norms`. R is overwritten. */
function conditionInPlace(ws: Workspace, r: Block, norms: readonly number[]): number {
  norms.forEach((norm, j) => ws.scaleColumn(r, j, 1 / norm));
  return 1 / triangularCondition(ws, r, UPPER);
}

/** The condition number of R once its columns are divided by `norms`. */
export function scaledCondition(caller: string, { order, block }: UpperTriangle, norms: readonly number[]): number {
  const size = footprint(order, order + 4);
  return withWorkspace(caller, 8 * order * order, size, (ws) => conditionInPlace(ws, ws.copyOf(block), norms));
}

/**
 * R with RᵀR = G + damping·diag(G), from the upper triangle of G by columns; undefined if that is not positive definite.
 * With damping, a zero on the diagonal counts as 1.
 */
export function factorGram(
  caller: string,
  order: number,
  gram: Float64Array,
  damping: number,
): Conditioned | undefined {
  const diagonal = diagonalOf(order, gram).map((square) => damping > 0 && square === 0 ? 1 : square);
  return withWorkspace(caller, order ** 3 / 3, footprint(order, order + 4), (ws) => {
    const a = ws.copyOf(squareBlock(order, gram));
    diagonal.forEach((square, j) => a.set(j, j, square * (1 + damping)));
    if (factorCholesky(ws, a.transposed) !== 0) return undefined;
    const r = UpperTriangle.copyOf(a);
    return { r, condition: conditionInPlace(ws, a, diagonal.map(Math.sqrt)) };
  });
}
