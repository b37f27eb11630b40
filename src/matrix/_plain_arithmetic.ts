// Arithmetic on the callers' own arrays. Without SIMD, or on few elements, the window's copies would be a waste.

import type { Operation } from "./_tile_kernels.ts";
import type { Grid } from "./grid.ts";

/** out[p] ← a[p] ∘ b[q] for p up to `end`, while q goes on by `step`. A callback for ∘ would be several times slower. */
type Run = (
  p: number,
  end: number,
  a: Float64Array,
  b: Float64Array,
  q: number,
  step: number,
  out: Float64Array,
) => void;

const RUNS: Record<Operation, Run> = {
  add(p, end, a, b, q, step, out): void {
    for (; p < end; p++, q += step) out[p] = a[p] + b[q];
  },
  sub(p, end, a, b, q, step, out): void {
    for (; p < end; p++, q += step) out[p] = a[p] - b[q];
  },
  mul(p, end, a, b, q, step, out): void {
    for (; p < end; p++, q += step) out[p] = a[p] * b[q];
  },
  div(p, end, a, b, q, step, out): void {
    for (; p < end; p++, q += step) out[p] = a[p] / b[q];
  },
};

/** out ← a ∘ b, where a single row or column of b is repeated. */
export function combinePlainly(operation: Operation, a: Grid, b: Grid, out: Float64Array): void {
  const run = RUNS[operation];
  const count = a.data.length;
  if (b.data.length === count) return run(0, count, a.data, b.data, 0, 1, out);
  if (b.data.length === 1) return run(0, count, a.data, b.data, 0, 0, out);
  const isRow = b.rows === 1;
  for (let i = 0; i < a.rows; i++) {
    run(i * a.cols, (i + 1) * a.cols, a.data, b.data, isRow ? 0 : i, isRow ? 1 : 0, out);
  }
}
