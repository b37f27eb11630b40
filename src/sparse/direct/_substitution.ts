// Forward and back substitution with a triangle that is stored front by front. The factors live in ordinary arrays,
// and each entry is used once, so copying them to a backend would cost as much as these loops do.

/** A lower triangle. The columns of each front are a packed trapezoid: rows of the front's own, then its border. */
export interface FrontalTriangle {
  pivotStarts: Int32Array;
  borderStarts: Int32Array;
  borders: Int32Array;
  valueStarts: Int32Array;
  values: Float64Array;
}

/** w ← L⁻¹·w for the packed m×k trapezoid at `at`, continued by the identity. Four columns share each pass over w. */
function forwardInFront(m: number, k: number, values: Float64Array, at: number, w: Float64Array): void {
  // Element (i, j) of the current column j is `values[a + i]`.
  let a = at;
  let j = 0;
  for (; j + 4 <= k; j += 4) {
    const b = a + m - j - 1;
    const c = b + m - j - 2;
    const d = c + m - j - 3;
    const w0 = w[j] / values[a + j];
    const w1 = (w[j + 1] - w0 * values[a + j + 1]) / values[b + j + 1];
    const w2 = (w[j + 2] - w0 * values[a + j + 2] - w1 * values[b + j + 2]) / values[c + j + 2];
    const w3 = (w[j + 3] - w0 * values[a + j + 3] - w1 * values[b + j + 3] - w2 * values[c + j + 3]) /
      values[d + j + 3];
    w[j] = w0;
    w[j + 1] = w1;
    w[j + 2] = w2;
    w[j + 3] = w3;
    for (let i = j + 4; i < m; i++) {
      w[i] -= (w0 * values[a + i | 0] + w1 * values[b + i | 0]) + (w2 * values[c + i | 0] + w3 * values[d + i | 0]);
    }
    a = d + m - j - 4;
  }
  for (; j < k; j++) {
    const solved = w[j] / values[a + j];
    w[j] = solved;
    for (let i = j + 1; i < m; i++) w[i] -= solved * values[a + i | 0];
    a += m - j - 1;
  }
}

/** w ← L⁻ᵀ·w, likewise, for the trapezoid that ends at `end`. */
function backwardInFront(m: number, k: number, values: Float64Array, end: number, w: Float64Array): void {
  // Element (i, j) of the current column j is `values[d + i]`.
  let d = end - m;
  let j = k - 1;
  for (; j >= 3; j -= 4) {
    const c = d - (m - j);
    const b = c - (m - j + 1);
    const a = b - (m - j + 2);
    let w0 = w[j - 3];
    let w1 = w[j - 2];
    let w2 = w[j - 1];
    let w3 = w[j];
    for (let i = j + 1; i < m; i++) {
      const solved = w[i];
      w0 -= solved * values[a + i | 0];
      w1 -= solved * values[b + i | 0];
      w2 -= solved * values[c + i | 0];
      w3 -= solved * values[d + i | 0];
    }
    w3 /= values[d + j];
    w2 = (w2 - w3 * values[c + j]) / values[c + j - 1];
    w1 = (w1 - w3 * values[b + j] - w2 * values[b + j - 1]) / values[b + j - 2];
    w[j - 3] = (w0 - w3 * values[a + j] - w2 * values[a + j - 1] - w1 * values[a + j - 2]) / values[a + j - 3];
    w[j - 2] = w1;
    w[j - 1] = w2;
    w[j] = w3;
    d = a - (m - j + 3);
  }
  for (; j >= 0; j--) {
    let rest = w[j];
    for (let i = j + 1; i < m; i++) rest -= w[i] * values[d + i | 0];
    w[j] = rest / values[d + j];
    d -= m - j;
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
