import { stridedMaxAbs, type Workspace } from "../../backend/mod.ts";
import { LEAF_ORDER, Merge } from "../divide_and_conquer/merge.ts";
import { EPSILON, normalisingScale } from "../scaling.ts";
import { steqr } from "./tridiagonal_qr.ts";

/**
 * Cuppen's divide and conquer for a normalised tridiagonal matrix. It replaces d with the unsorted eigenvalues, and Z, which
 * must start as the identity, with the eigenvectors. It returns whether it converged.
 */
export function stedc(ws: Workspace, n: number, d: number, e: number, z: number, ldz: number): boolean {
  if (n <= LEAF_ORDER) return steqr(ws, n, d, e, n, z, ldz);
  const { heap, top } = ws, half = n >> 1, coupling = heap[e + half - 1], size = Math.abs(coupling);
  // T = diag(T₁, T₂) + size·u·uᵀ, where u is 1 on one side of the cut and ±1 on the other.
  heap[d + half - 1] -= size;
  heap[d + half] -= size;
  if (!stedc(ws, half, d, e, z, ldz) || !stedc(ws, n - half, d + half, e + half, z + half * (ldz + 1), ldz)) {
    return false;
  }
  if (size <= EPSILON * EPSILON) return true;

  // In the halves' bases the matrix is diag(d) plus a rank-one term of norm rho.
  const rho = 2 * size, norm = Math.max(stridedMaxAbs(n, heap, d, 1), rho);
  const scale = normalisingScale(norm), weight = Math.sqrt(size * scale), u = ws.alloc(n);
  ws.scal(n, scale, d);
  for (let j = 0; j < n; j++) {
    heap[u + j] = weight * (j < half ? heap[z + half - 1 + j * ldz] : Math.sign(coupling) * heap[z + half + j * ldz]);
  }
  const merge = new Merge(ws, n, half, d, u), tolerance = 4 * EPSILON * norm * scale;
  merge.deflate(
    tolerance / Math.sqrt(rho * scale),
    tolerance,
    (i, j, c, s) => ws.rot(n, z + i * ldz, z + j * ldz, c, s),
  );
  merge.update(n, z, ldz, merge.solve(false).vectors);
  ws.scal(n, 1 / scale, d);
  ws.top = top;
  return true;
}
