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

/** w ← L⁻¹·w for the m×k trapezoid at `at`, continued by the identity. */
function forwardInFront(m: number, k: number, values: Float64Array, at: number, w: Float64Array): void {
  let p = at;
  let j = 0;
  for (; j + 4 <= k; j += 4) {
    const w0 = w[j] / values[p];
    const w1 = (w[j + 1] - w0 * values[p + 1]) / values[p + 2];
    const w2 = (w[j + 2] - w0 * values[p + 3] - w1 * values[p + 4]) / values[p + 5];
    const w3 = (w[j + 3] - w0 * values[p + 6] - w1 * values[p + 7] - w2 * values[p + 8]) / values[p + 9];
    w[j] = w0;
    w[j + 1] = w1;
    w[j + 2] = w2;
    w[j + 3] = w3;
    p += 10;
    for (let i = j + 4; i < m; i++) {
      w[i] -= (w0 * values[p] + w1 * values[p + 1 | 0]) + (w2 * values[p + 2 | 0] + w3 * values[p + 3 | 0]);
      p = p + 4 | 0;
    }
  }
  for (; j < k; j++) {
    const solved = w[j] / values[p++];
    w[j] = solved;
    for (let i = j + 1; i < m; i++) w[i] -= solved * values[p++];
  }
}

/** w ← L⁻ᵀ·w, likewise, for the trapezoid that ends at `end`. */
function backwardInFront(m: number, k: number, values: Float64Array, end: number, w: Float64Array): void {
  let p = end;
  let j = k - 1;
  for (; j >= k - k % 4; j--) {
    let rest = w[j];
    for (let i = m - 1; i > j; i--) rest -= w[i] * values[--p];
    w[j] = rest / values[--p];
  }
  for (; j >= 3; j -= 4) {
    let w0 = w[j - 3];
    let w1 = w[j - 2];
    let w2 = w[j - 1];
    let w3 = w[j];
    for (let i = m - 1; i > j; i--) {
      const solved = w[i];
      p = p - 4 | 0;
      w0 -= solved * values[p];
      w1 -= solved * values[p + 1 | 0];
      w2 -= solved * values[p + 2 | 0];
      w3 -= solved * values[p + 3 | 0];
    }
    p -= 10;
    w3 /= values[p + 9];
    w2 = (w2 - w3 * values[p + 8]) / values[p + 5];
    w1 = (w1 - w3 * values[p + 7] - w2 * values[p + 4]) / values[p + 2];
    w[j - 3] = (w0 - w3 * values[p + 6] - w2 * values[p + 3] - w1 * values[p + 1]) / values[p];
    w[j - 2] = w1;
    w[j - 1] = w2;
    w[j] = w3;
  }
}

/** y ← L⁻¹·y over a range of fronts that is closed under descent. `w` has room for any front's rows. */
export function substituteForward(
  l: FrontalTriangle,
  first: number,
  end: number,
  y: Float64Array,
  w: Float64Array,
): void {
  const { pivotStarts, borderStarts, borders, valueStarts, values } = l;
  for (let front = first; front < end; front++) {
    const pivot = pivotStarts[front];
    const k = pivotStarts[front + 1] - pivot;
    const border = borderStarts[front] - k;
    const m = borderStarts[front + 1] - border;
    for (let i = 0; i < k; i++) w[i] = y[pivot + i];
    for (let i = k; i < m; i++) w[i] = y[borders[border + i]];
    forwardInFront(m, k, values, valueStarts[front], w);
    for (let i = 0; i < k; i++) y[pivot + i] = w[i];
    for (let i = k; i < m; i++) y[borders[border + i]] = w[i];
  }
}

/** y ← L⁻ᵀ·y, likewise. */
export function substituteBack(l: FrontalTriangle, first: number, end: number, y: Float64Array, w: Float64Array): void {
  const { pivotStarts, borderStarts, borders, valueStarts, values } = l;
  for (let front = end - 1; front >= first; front--) {
    const pivot = pivotStarts[front];
    const k = pivotStarts[front + 1] - pivot;
    const border = borderStarts[front] - k;
    const m = borderStarts[front + 1] - border;
    for (let i = 0; i < k; i++) w[i] = y[pivot + i];
    for (let i = k; i < m; i++) w[i] = y[borders[border + i]];
    backwardInFront(m, k, values, valueStarts[front + 1], w);
    for (let i = 0; i < k; i++) y[pivot + i] = w[i];
  }
}
