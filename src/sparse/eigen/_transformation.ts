// The operator whose extreme eigenvalues θ are the wanted ones. It has the eigenvectors of the pencil, and is symmetric
// in the inner product of M.

import { ConvergenceError } from "../../core/mod.ts";
import { addScaled, multiplyVector } from "../_arithmetic.ts";
import type { Compressed } from "../_compressed.ts";
import { invertByCholesky } from "../direct/_cholesky_inverse.ts";
import { invertByLu } from "../direct/_lu_inverse.ts";
import { solveRefined } from "../direct/_refinement.ts";
import { indefiniteMass, type Pencil, rowSums } from "./_pencil.ts";

export interface Transformation {
  /** Writes the image of x, given M·x too. It may overwrite x. */
  apply(x: Float64Array, weighted: Float64Array, image: Float64Array): void;
  /** The higher, the more wanted. */
  score(theta: number): number;
  /** The eigenvalue of the pencil. */
  eigenvalueOf(theta: number): number;
  /** The size of a residual of the operator that makes for a backward error of about 1 in the pencil. */
  residualScale(theta: number): number;
}

/** M⁻¹·A, for the largest eigenvalues. */
export function untransformed(pencil: Pencil): Transformation {
  const massInverse = pencil.hasMass ? invertByCholesky("eigsh", pencil.mass, "auto") : undefined;
  if (pencil.hasMass && !massInverse) throw indefiniteMass();
  const product = new Float64Array(pencil.size);
  return {
    apply(x: Float64Array, _: Float64Array, image: Float64Array): void {
      multiplyVector(pencil.a, x, product);
      if (massInverse) massInverse.apply(product, image);
      else image.set(product);
    },
    score: (theta) => theta,
    eigenvalueOf: (theta) => theta,
    residualScale: (theta) => pencil.norm + Math.abs(theta),
  };
}

/** A shift that is itself an eigenvalue moves down by these shares of a typical row, until it is clear of it. */
const NUDGES = [1e-12, 1e-9, 1e-6];

type Solve = (b: Float64Array, x: Float64Array) => void;

function byCholesky(shifted: Compressed): Solve | undefined {
  return invertByCholesky("eigsh", shifted, "auto")?.apply;
}

function byLu(shifted: Compressed): Solve | undefined {
  const inverse = invertByLu("eigsh", shifted, "auto");
  return inverse && ((b, x) => x.set(solveRefined("eigsh", shifted, inverse, b)));
}

/** The geometric mean of the rows' sizes, which a few huge ones, such as penalties, hardly move. */
function typicalRow(a: Compressed): number {
  const sizes = rowSums(a).filter((sum) => sum > 0);
  return Math.exp(sizes.reduce((total, size) => total + Math.log(size), 0) / Math.max(1, sizes.length));
}

/** The shifts and methods to try, the quickest first. */
function* candidates(pencil: Pencil, near: number): Generator<[number, (shifted: Compressed) => Solve | undefined]> {
  yield [near, byCholesky];
  const size = typicalRow(pencil.a) + Math.abs(near);
  const nudged = NUDGES.map((nudge) => near - nudge * size);
  // A structure without supports, or the Laplacian of a graph, is semidefinite.
  if (near === 0) yield [nudged[0], byCholesky];
  for (const shift of [near, ...nudged]) yield [shift, byLu];
}

/** (A − σ·M)⁻¹·M, for the eigenvalues near σ (Ericsson and Ruhe, 1980). */
export function shiftedInverse(pencil: Pencil, near: number): Transformation {
  for (const [shift, factorise] of candidates(pencil, near)) {
    const solve = factorise(shift === 0 ? pencil.a : addScaled("eigsh", pencil.a, -shift, pencil.mass));
    if (!solve) continue;
    const sharpness = pencil.norm / (pencil.norm + Math.abs(shift));
    return {
      apply: (_, weighted, image) => solve(weighted, image),
      score: Math.abs,
      eigenvalueOf: (theta) => shift + 1 / theta,
      residualScale: (theta) => sharpness * Math.abs(theta),
    };
  }
  throw new ConvergenceError("eigsh: a − σ·mass is singular for every σ tried around near; is mass positive definite?");
}
