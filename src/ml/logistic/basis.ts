import { matmul } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Frame } from "../linear/frame.ts";
import type { Coefficients } from "../linear/problem.ts";
import type { UpperTriangle } from "../linear/upper_triangle.ts";

/**
 * The coordinates of Newton's method. The design is W = A·T⁻¹ and the unknowns are T·z, for the A and z of a frame and a
 * triangle T that takes out the correlation of the columns. Usually none is needed. The unknowns of each class but the
 * first, whose score is 0, follow one another.
 */
export class Basis {
  readonly frame: Frame;
  readonly whitening: UpperTriangle | undefined;
  readonly #ridge: Float64Array;
  #penalty: Matrix | undefined;

  /** The penalty is ‖ridge∘θ‖²/2. */
  constructor(frame: Frame, ridge: Float64Array, whitening?: UpperTriangle) {
    this.frame = frame;
    this.whitening = whitening;
    this.#ridge = ridge;
  }

  /** The basis in which the design is W·R⁻¹. */
  whitenedBy(r: UpperTriangle): Basis {
    return new Basis(this.frame, this.#ridge, this.whitening ? r.timesTriangle(this.whitening) : r);
  }

  /** The Hessian of the penalty on one class's unknowns. */
  get penalty(): Matrix {
    return this.#penalty ??= this.#findPenalty();
  }

  #findPenalty(): Matrix {
    const { frame: { offset, width, scale }, whitening } = this;
    const roots = new Matrix(width, width);
    for (let j = offset; j < width; j++) roots.set(j, j, this.#ridge[j - offset] * scale[j - offset]);
    if (!whitening) return roots.mul(roots);
    for (let j = offset; j < width; j++) roots.data.set(whitening.solveTransposed(roots.row(j)), j * width);
    return matmul(roots.transpose(), roots);
  }

  /** The unknowns that give the same scores as these coefficients. */
  toUnknowns(coefficients: readonly Coefficients[]): Float64Array {
    const { frame, whitening } = this;
    const unknowns = new Float64Array(coefficients.length * frame.width);
    coefficients.forEach((ofClass, k) => {
      const z = frame.toUnknowns(ofClass);
      unknowns.set(whitening?.times(z) ?? z, k * frame.width);
    });
    return unknowns;
  }

  /** The inverse of `toUnknowns`. */
  toCoefficients(unknowns: Float64Array): Coefficients[] {
    const { frame, whitening } = this;
    return Array.from({ length: unknowns.length / frame.width }, (_, k) => {
      const own = unknowns.subarray(k * frame.width, (k + 1) * frame.width);
      return frame.toCoefficients(whitening?.solve(own) ?? own);
    });
  }
}
