import { Block, inPlaceKernels, LOWER, UPPER } from "../../backend/mod.ts";

/** A view of a square matrix that is stored by columns. */
export function squareBlock(order: number, data: Float64Array): Block {
  return Block.rowMajor(data, order, order).transposed;
}

/** An upper triangular matrix R, kept between passes. */
export class UpperTriangle {
  readonly order: number;
  /** The elements by columns, with zeros below the diagonal. */
  readonly data: Float64Array;
  readonly block: Block;

  constructor(order: number, data: Float64Array) {
    this.order = order;
    this.data = data;
    this.block = squareBlock(order, data);
  }

  /** A copy of the upper triangle of a square block. */
  static copyOf(block: Block): UpperTriangle {
    const copy = new UpperTriangle(block.rows, new Float64Array(block.rows * block.rows));
    copy.block.assign(block).keepUpper();
    return copy;
  }

  /** R·v. */
  times(v: Float64Array): Float64Array {
    const product = v.slice();
    inPlaceKernels(this.data.length).multiplyTriangular(this.block, Block.vector(product), UPPER);
    return product;
  }

  /** R·S. */
  timesTriangle(other: UpperTriangle): UpperTriangle {
    const product = UpperTriangle.copyOf(other.block);
    inPlaceKernels(this.order ** 3).multiplyTriangular(this.block, product.block, UPPER);
    return product;
  }

  /** R⁻¹·v. */
  solve(v: Float64Array): Float64Array {
    const solution = v.slice();
    inPlaceKernels(this.data.length).solveTriangular(this.block, Block.vector(solution), UPPER);
    return solution;
  }

  /** R⁻ᵀ·v. */
  solveTransposed(v: Float64Array): Float64Array {
    const solution = v.slice();
    inPlaceKernels(this.data.length).solveTriangular(this.block.transposed, Block.vector(solution), LOWER);
    return solution;
  }
}
