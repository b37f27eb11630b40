// Balancing makes the errors small beside the balanced matrix, and undoing it can blow them up (Watkins, ETNA 23, 2006).
// So the residuals are checked against the matrix as given, and a vector that fails is found again by inverse iteration
// on that matrix, which keeps the more accurate eigenvalue.

import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { fillScattered } from "../_scattered.ts";
import { frobeniusNorm } from "../norms.ts";
import { applyQ, applyQTransposed } from "../qr.ts";
import { EPSILON, normalise } from "../scaling.ts";
import { normaliseEigenvectors } from "./eigenvectors.ts";
import { reduceToHessenberg } from "./reduction.ts";
import { ShiftedHessenberg } from "./shifted_hessenberg.ts";

/** The first start is the vector that failed; the others are scattered. */
const MAX_STARTS = 4;

/** An eigenvalue lambda + i·omega, and the one or two columns of its vector. */
interface Eigenpair {
  lambda: number;
  omega: number;
  vector: Block;
}

/** Scratch space for `repairEigenvectors`, besides that of the reflectors. */
export function repairSpace(n: number): number {
  return footprint(n, 3 * n + 4);
}

/** ‖A·v − λ·v‖, from A·v, which is overwritten. */
function residualNorm(ws: Workspace, product: Block, { lambda, omega, vector }: Eigenpair): number {
  for (let part = 0; part < vector.cols; part++) ws.addScaled(product.column(part), -lambda, vector.column(part));
  if (vector.cols === 2) {
    ws.addScaled(product.column(0), omega, vector.column(1));
    ws.addScaled(product.column(1), -omega, vector.column(0));
  }
  return frobeniusNorm(product);
}

function findFailures(
  ws: Workspace,
  a: Block,
  re: Block,
  im: Block,
  vectors: Block,
  scale: number,
  bound: number,
): Eigenpair[] {
  const n = a.rows;
  const products = ws.matrix(n, n);
  ws.setProduct(products, a, vectors);
  const failures: Eigenpair[] = [];
  for (let j = 0; j < n;) {
    const width = im.get(j) === 0 ? 1 : 2;
    const pair = { lambda: re.get(j) * scale, omega: im.get(j) * scale, vector: vectors.part(0, j, n, width) };
    if (!(residualNorm(ws, products.part(0, j, n, width), pair) <= bound)) failures.push(pair);
    j += width;
  }
  return failures;
}

/** One step from each start until the solution, left in x, has grown enough to prove a residual within `bound`. */
function iterateInversely(factors: ShiftedHessenberg, x: Block, variant: number, bound: number): boolean {
  for (let start = 0; start < MAX_STARTS; start++) {
    if (start > 0) fillScattered(x.fill(0).column(0), MAX_STARTS * variant + start);
    const before = frobeniusNorm(x);
    const scale = factors.solve(x);
    if (scale * before < bound * frobeniusNorm(x)) return true;
  }
  return false;
}

/**
 * Sees to it that the unit `vectors` meet the residual bound as right eigenvectors of A, which is destroyed. It returns false
 * if an eigenvalue is itself too far off for that.
 */
export function repairEigenvectors(ws: Workspace, a: Block, re: Block, im: Block, vectors: Block): boolean {
  const n = a.rows;
  const scale = normalise(ws, a);
  const norm = frobeniusNorm(a);
  const bound = 16 * Math.sqrt(n) * EPSILON * norm;
  const failures = ws.scoped(() => findFailures(ws, a, re, im, vectors, scale, bound));
  if (failures.length === 0) return true;

  const tau = ws.vector(n - 1);
  const reflectors = a.from(1);
  reduceToHessenberg(ws, a, 0, n, tau);
  const factors = new ShiftedHessenberg(ws, a, EPSILON * norm);
  const x = ws.matrix(n, 2);
  for (const [variant, { lambda, omega, vector }] of failures.entries()) {
    x.fill(0).left(vector.cols).assign(vector);
    applyQTransposed(ws, reflectors, tau, x.from(1));
    factors.factorise(lambda, omega);
    if (!iterateInversely(factors, x, variant, bound)) return false;
    applyQ(ws, reflectors, tau, x.from(1));
    vector.assign(x);
  }
  normaliseEigenvectors(ws, vectors, im);
  return true;
}
