// These loops work on the operands where they lie: copying two of them into WebAssembly and the result out takes longer
// than the whole operation does here. They are spelt out because a callback per element is several times slower.

import { DimensionError } from "../core/mod.ts";
import { type Grid, shapeOf } from "./grid.ts";

/** out[p] ← a[p] ∘ b[q] for p from `p` up to `end`, with q advancing by `step`. */
type Run = (
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  p: number,
  end: number,
  q: number,
  step: number,
) => void;

const add: Run = (a, b, out, p, end, q, step) => {
  for (; p < end - 3; p += 4, q += 4 * step) {
    out[p] = a[p] + b[q];
    out[p + 1] = a[p + 1] + b[q + step];
    out[p + 2] = a[p + 2] + b[q + 2 * step];
    out[p + 3] = a[p + 3] + b[q + 3 * step];
  }
  for (; p < end; p++, q += step) out[p] = a[p] + b[q];
};

const sub: Run = (a, b, out, p, end, q, step) => {
  for (; p < end - 3; p += 4, q += 4 * step) {
    out[p] = a[p] - b[q];
    out[p + 1] = a[p + 1] - b[q + step];
    out[p + 2] = a[p + 2] - b[q + 2 * step];
    out[p + 3] = a[p + 3] - b[q + 3 * step];
  }
  for (; p < end; p++, q += step) out[p] = a[p] - b[q];
};

const mul: Run = (a, b, out, p, end, q, step) => {
  for (; p < end - 3; p += 4, q += 4 * step) {
    out[p] = a[p] * b[q];
    out[p + 1] = a[p + 1] * b[q + step];
    out[p + 2] = a[p + 2] * b[q + 2 * step];
    out[p + 3] = a[p + 3] * b[q + 3 * step];
  }
  for (; p < end; p++, q += step) out[p] = a[p] * b[q];
};

const div: Run = (a, b, out, p, end, q, step) => {
  for (; p < end; p++, q += step) out[p] = a[p] / b[q];
};

const RUNS = { add, sub, mul, div };

/** The engine compiles a function that is called often far better than one long loop. */
const RUN_LENGTH = 2048;

/** The four arithmetic operations, by the names of their methods. */
export type Operation = keyof typeof RUNS;

/** Refuses a `b` that is neither of a's shape, nor one row or column of it, nor a single number. */
export function checkBroadcast(caller: string, a: Grid, b: Grid): void {
  const rowsFit = b.rows === a.rows || b.rows === 1;
  const colsFit = b.cols === a.cols || b.cols === 1;
  if (rowsFit && colsFit) return;
  const mismatch = `${caller}: other is ${shapeOf(b)}, but this matrix is ${shapeOf(a)}`;
  const remedy = b.rows === 1
    ? `a vector counts as a row, so to give each row one value pass a column: new Matrix(${a.rows}, 1, values)`
    : `pass a table of that shape, a row of ${a.cols} values, or a column: new Matrix(${a.rows}, 1, values)`;
  throw new DimensionError(`${mismatch}; ${remedy}`);
}

/** out ← a ∘ b, where a single row or column of b is repeated. */
export function combine(operation: Operation, a: Grid, b: Grid, out: Float64Array): void {
  const run = RUNS[operation];
  const { rows, cols, data } = a;
  if (b.data.length === 1 || b.data.length === data.length) {
    const step = b.data.length === 1 ? 0 : 1;
    for (let start = 0; start < data.length; start += RUN_LENGTH) {
      run(data, b.data, out, start, Math.min(data.length, start + RUN_LENGTH), start * step, step);
    }
  } else if (b.rows === 1) {
    for (let i = 0; i < rows; i++) run(data, b.data, out, i * cols, (i + 1) * cols, 0, 1);
  } else {
    for (let i = 0; i < rows; i++) run(data, b.data, out, i * cols, (i + 1) * cols, i, 0);
  }
}
