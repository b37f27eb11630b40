// A complex pair of eigenvectors takes two columns: the real and imaginary parts of the vector whose eigenvalue has a
// positive imaginary part.

import { type Block, checkpoint, LOWER, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EIGEN } from "../kernels/eigen.ts";
import { EPSILON, hypot } from "../scaling.ts";
import { divideByPivot, solveBlock } from "./_complex_steps.ts";

/** Back substitution for the eigenvector re + i·im of the block of T from `first` to `last`. Both parts must start as zero. */
function substitute(ws: Workspace, t: Block, first: number, last: number, re: Block, im: Block): void {
  const kernels = ws.kernels(EIGEN);
  const isComplex = last > first;
  const lambda = t.get(first, first);
  let omega = 0;
  re.put(first, 1);
  if (isComplex) {
    // A real first element and an imaginary second one keep the matrix of vectors triangular.
    const above = t.get(first, last);
    const below = t.get(last, first);
    omega = Math.sqrt(Math.abs(above)) * Math.sqrt(Math.abs(below));
    const aboveIsLarger = Math.abs(above) >= Math.abs(below);
    re.put(first, aboveIsLarger ? 1 : -omega / below);
    im.put(last, aboveIsLarger ? omega / above : 1);
  }
  const least = Math.max(2 * EPSILON * (Math.abs(lambda) + omega), 1e-150);
  let top = first;
  let bottom = last;
  while (top > 0) {
    // The elements just found come off the rows above them.
    for (let j = top; j <= bottom; j++) {
      kernels.subtractMultiple(top, re.at(j), t.at(0, j), re.offset);
      if (isComplex) kernels.subtractMultiple(top, im.at(j), t.at(0, j), im.offset);
    }
    bottom = top - 1;
    top = bottom > 0 && t.get(bottom, bottom - 1) !== 0 ? bottom - 1 : bottom;
    const shifted = t.get(top, top) - lambda;
    if (top === bottom) divideByPivot(t.data, re.at(top), im.at(top), shifted, -omega, least);
    else solveBlock(t.data, re.at(top), im.at(top), shifted, -omega, t.get(top, bottom), t.get(bottom, top), least);
    const size = Math.abs(re.get(top)) + Math.abs(im.get(top)) + Math.abs(re.get(bottom)) + Math.abs(im.get(bottom));
    if (size > 1e50) {
      ws.scale(re, 1 / size);
      ws.scale(im, 1 / size);
    }
  }
}

/** Replaces the Schur vectors Z of a normalised real Schur form T with right eigenvectors (trevc). */
export function rightEigenvectors(ws: Workspace, t: Block, z: Block): void {
  ws.scoped(() => {
    const n = t.rows;
    const x = ws.matrix(n, n).fill(0);
    const zeros = ws.vector(n).fill(0);
    for (let first = 0; first < n;) {
      const last = first + 1 < n && t.get(first + 1, first) !== 0 ? first + 1 : first;
      checkpoint();
      substitute(ws, t, first, last, x.column(first), last > first ? x.column(last) : zeros);
      first = last + 1;
    }
    ws.multiplyTriangular(x.transposed, z.transposed, LOWER); // Z ← Z·X
  });
}

/** Writes the left eigenvectors. Reversing the rows and columns of Tᵀ gives a Schur form again. */
export function leftEigenvectors(ws: Workspace, t: Block, z: Block, im: Block, vectors: Block): void {
  ws.scoped(() => {
    const n = t.rows;
    const flipped = ws.matrix(n, n);
    const reversed = ws.matrix(n, n);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) flipped.set(i, j, t.get(n - 1 - j, n - 1 - i));
      reversed.column(j).assign(z.column(n - 1 - j));
    }
    rightEigenvectors(ws, flipped, reversed);
    for (let j = 0; j < n; j++) {
      // Each pair keeps its order, and is conjugated: uᴴ·A = λ·uᴴ means Aᵀ·ū = λ·ū.
      vectors.column(j).assign(reversed.column(n - 1 - j - Math.sign(im.get(j))));
      if (im.get(j) < 0) ws.scaleColumn(vectors, j, -1);
    }
  });
}

/** Scales a complex vector to unit length, and turns it so that its largest element is real. */
function normalisePair(ws: Workspace, pair: Block): void {
  const re = pair.column(0);
  const im = pair.column(1);
  const length = hypot(ws.norm(re), ws.norm(im));
  ws.divide(re, length);
  ws.divide(im, length);
  let largest = 0;
  for (let i = 0, most = 0; i < pair.rows; i++) {
    const size = re.get(i) ** 2 + im.get(i) ** 2;
    if (size <= most) continue;
    most = size;
    largest = i;
  }
  makeRotation(re.get(largest), im.get(largest));
  ws.rotateColumns(pair, 0, 1, rotation[0], rotation[1]);
  im.put(largest, 0);
}

/** Gives each eigenvector unit length and a real largest element. `im` holds the eigenvalues' imaginary parts. */
export function normaliseEigenvectors(ws: Workspace, vectors: Block, im: Block): void {
  for (let j = 0; j < vectors.cols; j++) {
    if (im.get(j) === 0) {
      const column = vectors.column(j);
      ws.divide(column, ws.norm(column));
    } else {
      normalisePair(ws, vectors.from(0, j++));
    }
  }
}
