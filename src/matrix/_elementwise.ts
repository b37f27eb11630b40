/** The four arithmetic operations, by the names of their methods. */
export type Operation = "add" | "sub" | "mul" | "div";

/**
 * out = a ∘ b, where b's element (i, j) is b[i·rowStep + j·columnStep], so a zero step repeats it along that axis.
 * The loops are spelt out because a callback per element is several times slower.
 */
export function combine(
  operation: Operation,
  rows: number,
  cols: number,
  a: Float64Array,
  b: Float64Array,
  rowStep: number,
  columnStep: number,
): Float64Array {
  const out = new Float64Array(a.length);
  for (let i = 0; i < rows; i++) {
    const end = (i + 1) * cols;
    let p = i * cols, q = i * rowStep;
    if (operation === "add") { for (; p < end; p++, q += columnStep) out[p] = a[p] + b[q]; }
    else if (operation === "sub") { for (; p < end; p++, q += columnStep) out[p] = a[p] - b[q]; }
    else if (operation === "mul") { for (; p < end; p++, q += columnStep) out[p] = a[p] * b[q]; }
    else for (; p < end; p++, q += columnStep) out[p] = a[p] / b[q];
  }
  return out;
}

/** The ways to fold many numbers into one. */
export type Reduction = "sum" | "min" | "max";

/** Folds element (i, j) into out[i·rowStep + j·columnStep]. Sums are compensated (Knuth's two-sum); NaN propagates. */
export function reduce(
  reduction: Reduction,
  rows: number,
  cols: number,
  a: Float64Array,
  rowStep: number,
  columnStep: number,
): Float64Array {
  const out = new Float64Array(rowStep ? rows : columnStep ? cols : 1);
  const lost = new Float64Array(out.length);
  if (reduction !== "sum") out.fill(reduction === "min" ? Infinity : -Infinity);
  for (let i = 0; i < rows; i++) {
    const end = (i + 1) * cols;
    let p = i * cols, q = i * rowStep;
    if (reduction === "min") { for (; p < end; p++, q += columnStep) out[q] = Math.min(out[q], a[p]); }
    else if (reduction === "max") { for (; p < end; p++, q += columnStep) out[q] = Math.max(out[q], a[p]); }
    else {
      for (; p < end; p++, q += columnStep) {
        const sum = out[q] + a[p], added = sum - out[q];
        lost[q] += (out[q] - (sum - added)) + (a[p] - added);
        out[q] = sum;
      }
    }
  }
  for (let q = 0; q < out.length; q++) if (lost[q]) out[q] += lost[q];
  return out;
}
