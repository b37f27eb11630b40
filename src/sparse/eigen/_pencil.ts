import { largestMagnitude } from "../../backend/mod.ts";
import { ddot, dscal } from "../../blas/mod.ts";
import { NotPositiveDefiniteError } from "../../core/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { multiplyAccurately } from "../_accurate_product.ts";
import { multiplyVector } from "../_arithmetic.ts";
import { type Compressed, diagonalOf } from "../_compressed.ts";
import { scaled } from "../direct/_scaling.ts";
import { nonResident, type ResidentMap, residentProduct } from "../resident/_maps.ts";
import { SparseMatrix } from "../sparse_matrix.ts";

/** Factorising changes each entry by up to about this share of it. */
const ROUNDING = 16 * Number.EPSILON;

/** The error for a mass matrix that turns out not to be positive definite. */
export function indefiniteMass(): NotPositiveDefiniteError {
  return new NotPositiveDefiniteError("eigsh: mass is not positive definite");
}

/** The sum of the magnitudes in each row. */
export function rowSums({ rows, rowStarts, values }: Compressed): Float64Array {
  const sums = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) sums[i] += Math.abs(values[p]);
  }
  return sums;
}

/** |x|ᵀ·|A|·|x|. */
function magnitudeOfForm({ rows, rowStarts, columnIndices, values }: Compressed, x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) total += Math.abs(x[i] * values[p] * x[columnIndices[p]]);
  }
  return total;
}

/** The problem A·x = λ·M·x in units of its own: the diagonal of M and the largest entry of A are near 1. */
export class Pencil {
  readonly size: number;
  readonly a: Compressed;
  readonly mass: Compressed;
  readonly hasMass: boolean;
  /** y ← M·x. */
  readonly weighing: ResidentMap;
  /** ‖A‖∞, or 1 if A is zero. */
  readonly norm: number;
  /** An eigenvalue here is this many times the user's. */
  readonly valueScale: number;
  /** The user's eigenvector has each element of one here times this. */
  readonly vectorScales: Float64Array;
  readonly #massNorm: number;

  constructor(a: Compressed, mass: Compressed | undefined) {
    const givenMass = mass ?? SparseMatrix.identity(a.rows);
    const diagonal = diagonalOf(givenMass);
    if (diagonal.some((value) => value <= 0)) throw indefiniteMass();
    const scales = diagonal.map((value) => normalisingScale(Math.sqrt(value)));
    this.size = a.rows;
    this.hasMass = mass !== undefined;
    this.vectorScales = scales;
    this.mass = scaled(givenMass, { rows: scales, columns: scales });
    this.weighing = this.hasMass ? residentProduct(this.mass) : nonResident((x, y) => y.set(x));
    this.a = scaled(a, { rows: scales, columns: scales });
    const { values } = this.a;
    this.valueScale = normalisingScale(largestMagnitude(values));
    dscal(values.length, this.valueScale, values, 1);
    this.norm = largestMagnitude(rowSums(this.a)) || 1;
    this.#massNorm = largestMagnitude(rowSums(this.mass));
  }

  /** An interval that holds every eigenvalue: Gershgorin's if M is diagonal, and otherwise the whole line. */
  bounds(): [lowest: number, highest: number] {
    const masses = diagonalOf(this.mass);
    const isDiagonal = rowSums(this.mass).every((sum, i) => sum === masses[i]);
    if (!isDiagonal) return [-Infinity, Infinity];
    const centres = diagonalOf(this.a);
    const sums = rowSums(this.a);
    let lowest = Infinity;
    let highest = -Infinity;
    for (let i = 0; i < this.size; i++) {
      const radius = sums[i] - Math.abs(centres[i]);
      lowest = Math.min(lowest, (centres[i] - radius) / masses[i]);
      highest = Math.max(highest, (centres[i] + radius) / masses[i]);
    }
    return [lowest, highest];
  }

  /**
   * A better eigenvalue for a pair with xᵀ·M·x = 1. The rounding of a factor can take most digits of one that is tiny
   * beside ‖A‖, but an accurate Rayleigh quotient has only the square of that error. A quotient further off than rounding
   * explains is itself the one in error, as when huge penalties magnify the noise in x.
   */
  sharpen(value: number, x: Float64Array, tolerance: number): number {
    const isSharp = Number.EPSILON * this.norm <= tolerance * Math.abs(value);
    if (isSharp) return value;
    const quotient = ddot(this.size, x, 1, multiplyAccurately(this.a, x), 1);
    const isExplained = Math.abs(quotient - value) <= ROUNDING * magnitudeOfForm(this.a, x);
    return isExplained && this.backwardError(quotient, x) <= tolerance ? quotient : value;
  }

  /** The backward error of a pair: ‖A·x − λ·M·x‖ / ((‖A‖ + |λ|·‖M‖)·‖x‖). */
  backwardError(value: number, x: Float64Array): number {
    const image = multiplyVector(this.a, x, new Float64Array(this.size));
    const weighted = multiplyVector(this.mass, x, new Float64Array(this.size));
    let residual = 0;
    let length = 0;
    for (let i = 0; i < x.length; i++) {
      const difference = image[i] - value * weighted[i];
      residual += difference * difference;
      length += x[i] * x[i];
    }
    return Math.sqrt(residual / length) / (this.norm + Math.abs(value) * this.#massNorm);
  }
}
