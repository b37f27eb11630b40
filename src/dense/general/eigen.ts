import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { maxNorm } from "../norms.ts";
import { formQ } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalise, normalisingScale } from "../scaling.ts";
import { type Balance, evenOut, isolateEigenvalues, undoBalance } from "./balance.ts";
import { leftEigenvectors, normaliseEigenvectors, rightEigenvectors } from "./eigenvectors.ts";
import { hessenbergQr, MAX_WINDOW } from "./hessenberg_qr.ts";
import { keepHessenberg, reduceToHessenberg } from "./reduction.ts";
import { repairEigenvectors, repairSpace } from "./repair.ts";
import { SchurProblem } from "./schur_problem.ts";

/** The eigenvalues re + i·im, and the left and right eigenvectors. Vectors that are not wanted are empty blocks. */
export interface Eigensystem {
  re: Block;
  im: Block;
  left: Block;
  right: Block;
}

/** Scales that differ by no more than this cannot take a residual past its bound. */
const HARMLESS_SPREAD = 4;

/** Scratch space for `generalEigen`, with `sides` sets of vectors. */
export function generalEigenSpace(n: number, sides: number): number {
  const iteration = 2 * reflectorSpace(n, n) + footprint(n, 4 * Math.min(n, MAX_WINDOW));
  return footprint(n, n + 4) + iteration + (sides > 0 ? repairSpace(n) + footprint(n, n) : 0);
}

/** Our own reduction and iteration, on a balanced A. */
function solveBalanced(ws: Workspace, a: Block, { low, high }: Balance, { re, im, left, right }: Eigensystem): boolean {
  const n = a.rows;
  const scale = normalise(ws, a);
  const tau = ws.vector(n);
  reduceToHessenberg(ws, a, low, high, tau);

  const z = right.isEmpty && !left.isEmpty ? ws.matrix(n, n) : right;
  const order = high - low - 1;
  z.setIdentity();
  if (!z.isEmpty && order > 0) {
    formQ(ws, a.part(low + 1, low, order, order), tau.part(low, 0, order, 1), z.part(low + 1, low + 1, order, order));
  }
  keepHessenberg(a);

  const problem = new SchurProblem(ws, a, re, im, z);
  for (let i = 0; i < n; i++) if (i < low || i >= high) problem.finishBlock(i, i);
  if (!hessenbergQr(problem, low, high)) return false;
  if (!left.isEmpty) leftEigenvectors(ws, a, z, im, left);
  if (!right.isEmpty) rightEigenvectors(ws, a, right);
  ws.scale(re, 1 / scale);
  ws.scale(im, 1 / scale);
  return true;
}

function restoreVectors(ws: Workspace, balance: Balance, system: Eigensystem): void {
  const spare = ws.vector(system.re.rows);
  undoBalance(system.left, "left", balance, spare);
  undoBalance(system.right, "right", balance, spare);
  normaliseEigenvectors(ws, system.left, system.im);
  normaliseEigenvectors(ws, system.right, system.im);
}

/** Checks and mends the vectors against `scale` times A, using `copy` as scratch. It returns whether they are now sound. */
function verifyVectors(
  ws: Workspace,
  a: Block,
  scale: number,
  copy: Block,
  { re, im, left, right }: Eigensystem,
): boolean {
  const repair = (matrix: Block, imaginary: Block, vectors: Block): boolean => {
    if (vectors.isEmpty) return true;
    ws.scale(copy.assign(matrix), scale);
    return ws.scoped(() => repairEigenvectors(ws, copy, re, imaginary, vectors));
  };
  // A left eigenvector of λ is a right one of Aᵀ and the conjugate of λ.
  const conjugate = ws.copyOf(im);
  ws.scale(conjugate, -1);
  return repair(a, im, right) && repair(a.transposed, conjugate, left);
}

function solveScaled(ws: Workspace, a: Block, scale: number, copy: Block, system: Eigensystem): boolean {
  const { re, im, left, right } = system;
  ws.scale(copy, scale);
  const balance = isolateEigenvalues(ws, copy);
  const spread = evenOut(ws, copy, balance);
  const converged = ws.lapack
    ? ws.lapack.generalEigen(copy, re, im, left, right) === 0
    : ws.scoped(() => solveBalanced(ws, copy, balance, system));
  if (!converged) return false;
  restoreVectors(ws, balance, system);
  if (spread <= HARMLESS_SPREAD || verifyVectors(ws, a, scale, copy, system)) return true;

  // Balancing spoilt an eigenvalue itself. Without it the method is backward stable.
  ws.scale(copy.assign(a), scale);
  const permutation = isolateEigenvalues(ws, copy);
  if (!solveBalanced(ws, copy, permutation, system)) return false;
  restoreVectors(ws, permutation, system);
  return true;
}

/** Large elements are scaled down only as far as balancing needs, because it may yet rescue the smallest ones. */
function scaleIntoRange(largest: number): number {
  if (largest > 2 ** 450) return 2 ** 450 * normalisingScale(largest);
  return largest < 2 ** -100 ? normalisingScale(largest) : 1;
}

/**
 * The eigensystem of a finite A, which may be in any array and is left as it is (geev). Vectors have unit length and a real
 * largest element, and a small residual beside ‖A‖. It returns whether the iteration converged.
 */
export function generalEigen(ws: Workspace, a: Block, system: Eigensystem): boolean {
  if (a.isEmpty) return true;
  const scale = scaleIntoRange(maxNorm(a));
  const converged = ws.scoped(() => solveScaled(ws, a, scale, ws.copyOf(a), system));
  ws.scale(system.re, 1 / scale);
  ws.scale(system.im, 1 / scale);
  return converged;
}
