import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { generalEigen, generalEigenSpace } from "../dense/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { asSquare, checkConverged, toMatrix, wantsVectors } from "./_operands.ts";
import type { EigenOptions } from "./eigh.ts";

/** Complex numbers, as their real parts and their imaginary parts. */
export interface ComplexParts<T> {
  /** The real parts. */
  readonly re: T;
  /** The imaginary parts. */
  readonly im: T;
}

/** The result of {@linkcode eig}. */
export interface GeneralEigen {
  /** The eigenvalues, in no set order. A conjugate pair is adjacent, with the positive imaginary part first. */
  readonly values: ComplexParts<Float64Array>;
  /** Right eigenvectors of unit length, whose largest element is real: column j belongs to value j. */
  readonly vectors: ComplexParts<Matrix>;
}

/** Expands LAPACK's layout, in which a conjugate pair shares two columns, into `re` and a new imaginary part. */
function unpackPairs(re: Matrix, imaginary: Float64Array): ComplexParts<Matrix> {
  const n = re.rows;
  const im = new Matrix(n, n);
  const x = re.data;
  const y = im.data;
  for (let row = 0; row < n * n; row += n) {
    for (let j = 0; j < n; j++) {
      if (imaginary[j] <= 0) continue;
      y[row + j] = x[row + j + 1];
      y[row + j + 1] = 0 - x[row + j + 1];
      x[row + j + 1] = x[row + j];
    }
  }
  return { re, im };
}

/**
 * The eigenvalues and right eigenvectors of any square matrix. For a symmetric one, `eigh` is quicker.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { eig } from "@sauro/sci/linalg";
 * assert.deepEqual([...eig([[0, -1], [1, 0]]).values.im], [1, -1]);
 * ```
 */
export function eig(a: MatrixLike, options?: { vectors?: true }): GeneralEigen;
/** The eigenvalues, and the eigenvectors unless `vectors` is false. */
export function eig(
  a: MatrixLike,
  options: EigenOptions,
): { readonly values: ComplexParts<Float64Array>; readonly vectors?: ComplexParts<Matrix> };
export function eig(
  a: MatrixLike,
  options: EigenOptions = {},
): { values: ComplexParts<Float64Array>; vectors?: ComplexParts<Matrix> } {
  const vectors = wantsVectors("eig", options);
  const matrix = Block.of(asSquare("eig", a));
  const n = matrix.rows;
  const vectorCount = vectors ? n : 0;
  return withWorkspace(
    "eig",
    15 * n ** 3,
    footprint(n, vectorCount + 2) + generalEigenSpace(n, Number(vectors)),
    (ws) => {
      const system = { re: ws.vector(n), im: ws.vector(n), left: ws.matrix(n, 0), right: ws.matrix(n, vectorCount) };
      checkConverged("eig", generalEigen(ws, matrix, system));
      const values = { re: system.re.toArray(), im: system.im.toArray() };
      checkRepresentable("eig", values.re);
      checkRepresentable("eig", values.im);
      return vectors ? { values, vectors: unpackPairs(toMatrix(system.right), values.im) } : { values };
    },
  );
}
