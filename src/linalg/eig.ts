import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { geev, geevSpace } from "../dense/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../systems/mod.ts";
import { asSquare, checkConverged, takeMatrix, wantsVectors } from "./_operands.ts";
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
  const n = re.rows, im = new Matrix(n, n), x = re.data, y = im.data;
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
  const vectors = wantsVectors("eig", options), { rows: n, data } = asSquare("eig", a), ld = leading(n);
  return withWorkspace(
    "eig",
    15 * n ** 3,
    footprint(n, (vectors ? 2 * n : n) + 2) + geevSpace(false, vectors, n),
    (ws) => {
      const wr = ws.alloc(n), wi = ws.alloc(n), vr = vectors ? ws.alloc(ld * n) : -1;
      checkConverged("eig", geev(ws, n, ws.load(n, n, data, n), wr, wi, -1, vr));
      const values = { re: ws.storeVector(n, wr), im: ws.storeVector(n, wi) };
      checkRepresentable("eig", values.re);
      checkRepresentable("eig", values.im);
      return vectors ? { values, vectors: unpackPairs(takeMatrix(ws, n, n, vr, ld), values.im) } : { values };
    },
  );
}
