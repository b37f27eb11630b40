import { footprint, leading, withWorkspace } from "../../backend/mod.ts";
import { gesdd, gesddSpace } from "./gesdd.ts";

/** Where singular vectors go: the first `count` columns of U, or rows of Vᵀ, in a row-major array. */
export interface VectorOutput {
  count: number;
  data: Float64Array;
  ld: number;
}

/** The SVD of a finite row-major m×n matrix of any shape. An output may be `a` itself. It returns `gesdd`'s code. */
export function rowMajorSvd(
  caller: string,
  m: number,
  n: number,
  a: Float64Array,
  lda: number,
  s: Float64Array,
  u?: VectorOutput,
  vt?: VectorOutput,
): number {
  // A wide matrix is decomposed through its transpose, which exchanges U and V.
  const tall = m >= n, long = tall ? m : n, short = tall ? n : m, vectors = u !== undefined || vt !== undefined;
  const longCols = vectors ? Math.max(short, (tall ? u : vt)?.count ?? 0) : 0;
  const size = footprint(long, short + longCols + 1) + footprint(short, vectors ? short : 0) +
    gesddSpace(vectors, long, short);
  return withWorkspace(caller, 8 * long * short * short, size, (ws) => {
    const matrix = tall ? ws.load(m, n, a, lda) : ws.loadTransposed(m, n, a, lda), values = ws.alloc(short);
    const longVectors = ws.alloc(leading(long) * longCols),
      shortVectors = ws.alloc(vectors ? leading(short) * short : 0);
    const info = gesdd(ws, long, short, matrix, leading(long), values, longCols, longVectors, shortVectors);
    if (info) return info;
    ws.storeVector(short, values, s);
    if (u) ws.store(m, u.count, tall ? longVectors : shortVectors, leading(m), u.data, u.ld);
    if (vt) ws.storeTransposed(vt.count, n, tall ? shortVectors : longVectors, leading(n), vt.data, vt.ld);
    return 0;
  });
}
