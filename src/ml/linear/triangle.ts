import { stridedTriangular } from "../../backend/mod.ts";

/** An upper triangular matrix R, kept between passes. */
export class Triangle {
  readonly order: number;
  /** The elements by columns, with zeros below the diagonal. */
  readonly data: Float64Array;

  constructor(order: number, data: Float64Array) {
    this.order = order;
    this.data = data;
  }

  /** R·v. */
  times(v: Float64Array): Float64Array {
    const { order, data } = this;
    const product = new Float64Array(order);
    for (let j = 0; j < order; j++) {
      for (let i = 0; i <= j; i++) product[i] += data[i + j * order] * v[j];
    }
    return product;
  }

  /** R·S. */
  timesTriangle({ order, data }: Triangle): Triangle {
    const product = new Float64Array(order * order);
    for (let j = 0; j < order; j++) product.set(this.times(data.subarray(j * order)), j * order);
    return new Triangle(order, product);
  }

  /** R⁻¹·v. */
  solve(v: Float64Array): Float64Array {
    const { order, data } = this;
    const last = order - 1;
    const solution = v.slice();
    // Read from its last element backwards, R is a lower triangle.
    stridedTriangular(true, false, order, data, last * (order + 1), -1, -order, solution, last, -1);
    return solution;
  }

  /** R⁻ᵀ·v. */
  solveTransposed(v: Float64Array): Float64Array {
    const { order, data } = this;
    const solution = v.slice();
    stridedTriangular(true, false, order, data, 0, order, 1, solution, 0, 1);
    return solution;
  }
}
