import { type FrontalTriangle, substituteBack, substituteForward } from "./_substitution.ts";

/** A lower triangle, and the row of the matrix that each of its rows stands for. */
export interface OrderedTriangle extends FrontalTriangle {
  order: Int32Array;
}

/** A matrix as L·U with its rows and columns permuted. U is kept as its transpose, which for Cholesky's method is L. */
export class TriangularFactors {
  readonly lower: OrderedTriangle;
  readonly upper: OrderedTriangle;

  constructor(lower: OrderedTriangle, upper: OrderedTriangle) {
    this.lower = lower;
    this.upper = upper;
  }

  /** The factors of the transpose. */
  transposed(): TriangularFactors {
    return new TriangularFactors(this.upper, this.lower);
  }

  /** y ← (L·U)⁻¹·y, on the part of y that belongs to a range of whole trees of fronts. */
  substitute(y: Float64Array, first: number = 0, end: number = this.lower.pivotStarts.length - 1): void {
    substituteForward(this.lower, first, end, y);
    substituteBack(this.upper, first, end, y);
  }

  /** The solution for a right-hand side, in the matrix's own order. */
  solve(b: Float64Array): Float64Array {
    const rowOrder = this.lower.order;
    const columnOrder = this.upper.order;
    const y = new Float64Array(b.length);
    for (let k = 0; k < y.length; k++) y[k] = b[rowOrder[k]];
    this.substitute(y);
    const x = new Float64Array(b.length);
    for (let k = 0; k < y.length; k++) x[columnOrder[k]] = y[k];
    return x;
  }
}
