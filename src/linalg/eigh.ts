import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { symmetricEigen, symmetricEigenSpace } from "../dense/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { asSquare, checkConverged, toMatrix, wantsVectors } from "./_operands.ts";

/** The options of {@linkcode eigh} and `eig`. */
export interface EigenOptions {
  /** Whether to find the eigenvectors too (default true). The values alone are several times quicker. */
  vectors?: boolean;
}

/** The result of {@linkcode eigh}. */
export interface SymmetricEigen {
  /** The eigenvalues, ascending. */
  readonly values: Float64Array;
  /** Orthonormal eigenvectors: column j belongs to value j. */
  readonly vectors: Matrix;
}

/**
 * The eigenvalues and eigenvectors of a symmetric matrix. Only the lower triangle is used.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { eigh } from "@sauro/sci/linalg";
 * assert.deepEqual([...eigh([[2, 1], [1, 2]]).values].map(Math.fround), [1, 3]);
 * ```
 */
export function eigh(a: MatrixLike, options?: { vectors?: true }): SymmetricEigen;
/** The eigenvalues, and the eigenvectors unless `vectors` is false. */
export function eigh(
  a: MatrixLike,
  options: EigenOptions,
): { readonly values: Float64Array; readonly vectors?: Matrix };
export function eigh(a: MatrixLike, options: EigenOptions = {}): { values: Float64Array; vectors?: Matrix } {
  const vectors = wantsVectors("eigh", options);
  const matrix = Block.of(asSquare("eigh", a));
  const n = matrix.rows;
  return withWorkspace("eigh", 5 * n ** 3, footprint(n, n + 1) + symmetricEigenSpace(n, vectors), (ws) => {
    const copy = ws.copyOf(matrix);
    const eigenvalues = ws.vector(n);
    checkConverged("eigh", symmetricEigen(ws, copy, eigenvalues, vectors));
    const values = eigenvalues.toArray();
    checkRepresentable("eigh", values);
    return vectors ? { values, vectors: toMatrix(copy) } : { values };
  });
}
