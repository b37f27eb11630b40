import { bytes } from "./simd.ts";

/** Copies n columns of m ≥ 1 elements side by side to b. Their offsets are stored as doubles at `columns`. */
export function gather(m: i32, n: i32, columns: i32, b: i32): void {
  const length = bytes(m);
  for (let j = 0, to = bytes(b); j < n; j++, to += length) {
    const from = bytes(load<f64>(bytes(columns + j)) as i32);
    let i: usize = 0;
    for (; i + 32 <= length; i += 32) {
      v128.store(to + i, v128.load(from + i));
      v128.store(to + i, v128.load(from + i, 16), 16);
    }
    for (; i < length; i += 8) store<f64>(to + i, load<f64>(from + i));
  }
}
