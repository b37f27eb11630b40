// The operator whose extreme eigenvalues θ are the wanted ones. It has the eigenvectors of the pencil, and is symmetric
// in the inner product of M.

import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { ConvergenceError } from "../../core/mod.ts";
import { addScaled } from "../_arithmetic.ts";
import type { Compressed } from "../_compressed.ts";
import { invertByCholesky } from "../direct/_cholesky_inverse.ts";
import { invertByLu } from "../direct/_lu_inverse.ts";
import { solveRefined } from "../direct/_refinement.ts";
import { nonResident, residentInverse, type ResidentMap, residentProduct } from "../resident/_maps.ts";
import { indefiniteMass, type Pencil, rowSums } from "./_pencil.ts";

/** Writes the image of x, given M·x too. It may overwrite x. */
export type Operator = (x: Block, weighted: Block, image: Block) => void;

export interface Transformation {
  /** The workspace that `moveInto` takes. */
  space: number;
  moveInto(ws: Workspace): Operator;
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
  const product = residentProduct(pencil.a);
  const unweighing = massInverse ? residentInverse(massInverse) : pencil.weighing;
  return {
    space: product.space + unweighing.space + footprint(pencil.size, 1),
    moveInto(ws: Workspace): Operator {
      const multiply = product.moveInto(ws);
      const unweigh = unweighing.moveInto(ws);
      const between = ws.vector(pencil.size);
      return (x, _, image) => {
        multiply(x, between);
        unweigh(between, image);
      };
    },
    score: (theta) => theta,
    eigenvalueOf: (theta) => theta,
    residualScale: (theta) => pencil.norm + Math.abs(theta),
  };
}

/** A shift that is itself an eigenvalue moves down by these shares of a typical row, until it is clear of it. */
const NUDGES = [1e-12, 1e-9, 1e-6];

type Factorise = (shifted: Compressed) => ResidentMap | undefined;

function byCholesky(shifted: Compressed): ResidentMap | undefined {
  const inverse = invertByCholesky("eigsh", shifted, "auto");
  return inverse && residentInverse(inverse);
}

function byLu(shifted: Compressed): ResidentMap | undefined {
  const inverse = invertByLu("eigsh", shifted, "auto");
  return inverse && nonResident((b, x) => x.set(solveRefined("eigsh", shifted, inverse, b)));
}

/** The geometric mean of the rows' sizes, which a few huge ones, such as penalties, hardly move. */
function typicalRow(a: Compressed): number {
  const sizes = rowSums(a).filter((sum) => sum > 0);
  return Math.exp(sizes.reduce((total, size) => total + Math.log(size), 0) / Math.max(1, sizes.length));
}

/** The shifts and methods to try, the quickest first. */
function* candidates(pencil: Pencil, near: number): Generator<[number, Factorise]> {
  yield [near, byCholesky];
  const size = typicalRow(pencil.a) + Math.abs(near);
  const nudged = NUDGES.map((nudge) => near - nudge * size);
  // A structure without supports, or the Laplacian of a graph, is semidefinite.
  if (near === 0) yield [nudged[0], byCholesky];
  for (const shift of [near, ...nudged]) yield [shift, byLu];
}

/** (A − σ·M)⁻¹·M, for the eigenvalues near σ (Ericsson and Ruhe, 1980). */
export function shiftedInverse(pencil: Pencil, near: number): Transformation {
  // Beyond the spectrum, a nearer shift has the same nearest eigenvalues, and tells them apart better.
  const [lowest, highest] = pencil.bounds();
  const target = Math.min(Math.max(near, lowest), highest);
  for (const [shift, factorise] of candidates(pencil, target)) {
    const inverse = factorise(shift === 0 ? pencil.a : addScaled("eigsh", pencil.a, -shift, pencil.mass));
    if (!inverse) continue;
    const sharpness = pencil.norm / (pencil.norm + Math.abs(shift));
    return {
      space: inverse.space,
      moveInto(ws: Workspace): Operator {
        const solve = inverse.moveInto(ws);
        return (_, weighted, image) => solve(weighted, image);
      },
      score: Math.abs,
      eigenvalueOf: (theta) => shift + 1 / theta,
      residualScale: (theta) => sharpness * Math.abs(theta),
    };
  }
  throw new ConvergenceError("eigsh: a − σ·mass is singular for every σ tried around near; is mass positive definite?");
}
