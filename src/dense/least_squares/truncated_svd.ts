import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { singularValues, singularValuesSpace } from "../singular/svd.ts";

/** The part U·diag(s)·Vᵀ of a matrix that counts. */
export interface TruncatedSvd {
  rank: number;
  /** All the singular values. */
  values: Block;
  /** The `rank` right vectors. */
  v: Block;
  /** V·diag(s)⁻¹·Uᵀ·B, in a new block. */
  solve(b: Block): Block;
}

/** Scratch space for `truncateSvd` of an m×n matrix with m ≤ n, and for one `solve` with `count` columns. */
export function truncatedSvdSpace(m: number, n: number, count: number): number {
  return footprint(n, 2 * m + count + 1) + footprint(m, m + count) + singularValuesSpace(n, m, true);
}

/** Drops the singular values up to `tolerance` times the largest. A is not tall, and is left as it is. */
export function truncateSvd(ws: Workspace, a: Block, tolerance: number): TruncatedSvd | undefined {
  const { rows: m, cols: n } = a;
  const values = ws.vector(m);
  const left = ws.matrix(m, m);
  const right = ws.matrix(n, m);
  if (!ws.scoped(() => singularValues(ws, ws.copyOf(a.transposed), values, right, left))) return undefined;
  let rank = 0;
  while (rank < m && values.get(rank) > tolerance * values.get(0)) rank++;
  const v = right.left(rank);

  function solve(b: Block): Block {
    const x = ws.matrix(n, b.cols);
    const weights = ws.matrix(rank, b.cols);
    ws.setProduct(weights, left.left(rank).transposed, b);
    for (let i = 0; i < rank; i++) ws.divide(weights.row(i), values.get(i));
    ws.setProduct(x, v, weights);
    return x;
  }
  return { rank, values, v, solve };
}
