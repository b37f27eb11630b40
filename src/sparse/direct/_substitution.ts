// Forward and back substitution with a triangle that is stored front by front. The factors live in ordinary arrays,
// and each entry is used once, so copying them to a backend would cost as much as these loops do.

/**
 * A lower triangle. The columns of each front are a trapezoid, with the front's own rows and then its border, in strips
 * as `packStrips` writes them. So a substitution reads `values` straight through, and four columns share each pass.
 */
export interface FrontalTriangle {
  pivotStarts: Int32Array;
  borderStarts: Int32Array;
  borders: Int32Array;
  valueStarts: Int32Array;
  values: Float64Array;
}

/** Solves for the unknowns of one front, and takes them out of its border. `| 0` spares a check for overflow. */
function forwardInFront(l: FrontalTriangle, front: number, y: Float64Array): void {
  const { pivotStarts, borderStarts, borders, valueStarts, values } = l;
  let p = valueStarts[front];
  const pivotEnd = pivotStarts[front + 1];
  const borderStart = borderStarts[front];
  const borderEnd = borderStarts[front + 1];
  let j = pivotStarts[front];
  for (; j + 4 <= pivotEnd; j += 4) {
    const y0 = y[j] / values[p];
    const y1 = (y[j + 1] - y0 * values[p + 1]) / values[p + 2];
    const y2 = (y[j + 2] - y0 * values[p + 3] - y1 * values[p + 4]) / values[p + 5];
    const y3 = (y[j + 3] - y0 * values[p + 6] - y1 * values[p + 7] - y2 * values[p + 8]) / values[p + 9];
    y[j] = y0;
    y[j + 1] = y1;
    y[j + 2] = y2;
    y[j + 3] = y3;
    p += 10;
    for (let i = j + 4; i < pivotEnd; i++) {
      y[i] -= (y0 * values[p] + y1 * values[p + 1 | 0]) + (y2 * values[p + 2 | 0] + y3 * values[p + 3 | 0]);
      p = p + 4 | 0;
    }
    for (let q = borderStart; q < borderEnd; q++) {
      y[borders[q]] -= (y0 * values[p] + y1 * values[p + 1 | 0]) + (y2 * values[p + 2 | 0] + y3 * values[p + 3 | 0]);
      p = p + 4 | 0;
    }
  }
  for (; j < pivotEnd; j++) {
    const solved = y[j] / values[p++];
    y[j] = solved;
    for (let i = j + 1; i < pivotEnd; i++) y[i] -= solved * values[p++];
    for (let q = borderStart; q < borderEnd; q++) y[borders[q]] -= solved * values[p++];
  }
}

/** Solves for the unknowns of one front with the transpose, given those of its border. */
function backInFront(l: FrontalTriangle, front: number, y: Float64Array): void {
  const { pivotStarts, borderStarts, borders, valueStarts, values } = l;
  let p = valueStarts[front + 1];
  const pivotStart = pivotStarts[front];
  const pivotEnd = pivotStarts[front + 1];
  const borderStart = borderStarts[front];
  const borderEnd = borderStarts[front + 1];
  const stripsEnd = pivotEnd - (pivotEnd - pivotStart) % 4;
  for (let j = pivotEnd - 1; j >= stripsEnd; j--) {
    let rest = y[j];
    for (let q = borderEnd - 1; q >= borderStart; q--) rest -= y[borders[q]] * values[--p];
    for (let i = pivotEnd - 1; i > j; i--) rest -= y[i] * values[--p];
    y[j] = rest / values[--p];
  }
  for (let j = stripsEnd - 4; j >= pivotStart; j -= 4) {
    let y0 = y[j];
    let y1 = y[j + 1];
    let y2 = y[j + 2];
    let y3 = y[j + 3];
    for (let q = borderEnd - 1; q >= borderStart; q--) {
      const solved = y[borders[q]];
      p = p - 4 | 0;
      y0 -= solved * values[p];
      y1 -= solved * values[p + 1 | 0];
      y2 -= solved * values[p + 2 | 0];
      y3 -= solved * values[p + 3 | 0];
    }
    for (let i = pivotEnd - 1; i >= j + 4; i--) {
      const solved = y[i];
      p = p - 4 | 0;
      y0 -= solved * values[p];
      y1 -= solved * values[p + 1 | 0];
      y2 -= solved * values[p + 2 | 0];
      y3 -= solved * values[p + 3 | 0];
    }
    p -= 10;
    y3 /= values[p + 9];
    y2 = (y2 - y3 * values[p + 8]) / values[p + 5];
    y1 = (y1 - y3 * values[p + 7] - y2 * values[p + 4]) / values[p + 2];
    y[j] = (y0 - y3 * values[p + 6] - y2 * values[p + 3] - y1 * values[p + 1]) / values[p];
    y[j + 1] = y1;
    y[j + 2] = y2;
    y[j + 3] = y3;
  }
}

/** y ← L⁻¹·y over a range of whole trees of fronts. */
export function substituteForward(l: FrontalTriangle, first: number, end: number, y: Float64Array): void {
  for (let front = first; front < end; front++) forwardInFront(l, front, y);
}

/** y ← L⁻ᵀ·y, likewise. */
export function substituteBack(l: FrontalTriangle, first: number, end: number, y: Float64Array): void {
  for (let front = end - 1; front >= first; front--) backInFront(l, front, y);
}
