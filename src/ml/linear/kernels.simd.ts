// The inner loops that make the rows of a design; kernels.ts states their contracts.

import { bytes } from "../../../kernels/simd.ts";

export function standardise(count: i32, n: i32, x: i32, scale: i32, centre: i32, to: i32, stride: i32): void {
  const paired = bytes(n & ~1);
  const scales = bytes(scale);
  const centres = bytes(centre);
  for (let i = 0; i < count; i++) {
    const sample = bytes(x + i * n);
    const row = bytes(to + i * stride);
    for (let j: usize = 0; j < paired; j += 16) {
      const scaled = f64x2.mul(v128.load(sample + j), v128.load(scales + j));
      v128.store(row + j, f64x2.sub(scaled, v128.load(centres + j)));
    }
    if (n & 1) {
      const scaled = load<f64>(sample + paired) * load<f64>(scales + paired);
      store<f64>(row + paired, scaled - load<f64>(centres + paired));
    }
  }
}

export function scaleRows(count: i32, n: i32, rows: i32, factors: i32, to: i32): void {
  const paired = bytes(n & ~1);
  for (let i = 0; i < count; i++) {
    const factor = load<f64>(bytes(factors + i));
    const both = f64x2.splat(factor);
    const source = bytes(rows + i * n);
    const target = bytes(to + i * n);
    for (let j: usize = 0; j < paired; j += 16) v128.store(target + j, f64x2.mul(both, v128.load(source + j)));
    if (n & 1) store<f64>(target + paired, factor * load<f64>(source + paired));
  }
}
