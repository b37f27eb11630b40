import { withWorkspace } from "../../backend/mod.ts";
import { potrf, trcon } from "../../dense/mod.ts";
import { Triangle } from "./triangle.ts";

/** A triangle R, and the condition number that it has once its columns are of unit length. */
export interface Conditioned {
  r: Triangle;
  condition: number;
}

/** Whether a sum of squares is far from overflow and underflow. NaN and 0 are not. */
export function isModerate(square: number): boolean {
  return square > 1e-100 && square < 1e100;
}

/** The diagonal of a square matrix. */
export function diagonalOf(order: number, matrix: Float64Array): Float64Array {
  return new Float64Array(order).map((_, j) => matrix[j * (order + 1)]);
}

/** The condition number of R once its columns are divided by `norms`. */
export function scaledCondition(caller: string, { order, data }: Triangle, norms: Float64Array): number {
  return withWorkspace(caller, 8 * order * order, order * (order + 8), (ws) => {
    const r = ws.loadVector(data.length, data);
    for (let j = 0; j < order; j++) ws.scal(j + 1, 1 / norms[j], r + j * order);
    return 1 / trcon(ws, true, true, false, order, r, order);
  });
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
  const data = withWorkspace(caller, order ** 3 / 3, order * (order + 2), (ws) => {
    const a = ws.loadVector(gram.length, gram);
    diagonal.forEach((square, j) => ws.heap[a + j * (order + 1)] = square * (1 + damping));
    return potrf(ws, true, order, a, order) === 0 ? ws.storeVector(gram.length, a) : undefined;
  });
  if (!data) return undefined;
  const r = new Triangle(order, data);
  return { r, condition: scaledCondition(caller, r, diagonal.map(Math.sqrt)) };
}
