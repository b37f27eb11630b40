import type { Block, Workspace } from "../../backend/mod.ts";
import { LEAF_ORDER, Merge } from "../divide_and_conquer/merge.ts";
import { maxNorm } from "../norms.ts";
import { EPSILON, normalisingScale } from "../scaling.ts";
import type { TwoDiagonals } from "./reduction.ts";
import { tridiagonalQr } from "./tridiagonal_qr.ts";

/** Joins the solutions of the two halves. In their bases the matrix is diag(d) plus a rank-one term. */
function mergeHalves(ws: Workspace, d: Block, z: Block, half: number, coupling: number): void {
  const size = Math.abs(coupling);
  const termNorm = 2 * size;
  const norm = Math.max(maxNorm(d), termNorm);
  const scale = normalisingScale(norm);
  ws.scale(d, scale);

  const u = ws.vector(d.rows);
  const weight = Math.sqrt(size * scale);
  for (let j = 0; j < half; j++) u.put(j, weight * z.get(half - 1, j));
  for (let j = half; j < d.rows; j++) u.put(j, weight * Math.sign(coupling) * z.get(half, j));

  const merge = new Merge(ws, d, u, half);
  const tolerance = 4 * EPSILON * norm * scale;
  merge.deflate(tolerance / Math.sqrt(termNorm * scale), tolerance, [z]);
  merge.update(z, merge.solve(false).vectors);
  ws.scale(d, 1 / scale);
}

/**
 * Cuppen's divide and conquer (Numer. Math. 36, 1981) for a normalised tridiagonal matrix (stedc). It replaces d with the
 * unsorted eigenvalues, and Z, which must start as the identity, with the eigenvectors. It returns whether it converged.
 */
export function splitTridiagonal(ws: Workspace, tridiagonal: TwoDiagonals, z: Block): boolean {
  const { d, e } = tridiagonal;
  if (d.rows <= LEAF_ORDER) return tridiagonalQr(ws, tridiagonal, z);

  // T = diag(T₁, T₂) + |coupling|·u·uᵀ, where u is 1 on one side of the cut and ±1 on the other.
  const half = d.rows >> 1;
  const coupling = e.get(half - 1);
  d.put(half - 1, d.get(half - 1) - Math.abs(coupling));
  d.put(half, d.get(half) - Math.abs(coupling));

  const [z1, , , z2] = z.split(half, half);
  if (!splitTridiagonal(ws, { d: d.top(half), e }, z1)) return false;
  if (!splitTridiagonal(ws, { d: d.from(half), e: e.from(half) }, z2)) return false;
  if (Math.abs(coupling) > EPSILON * EPSILON) ws.scoped(() => mergeHalves(ws, d, z, half, coupling));
  return true;
}
