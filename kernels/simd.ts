// What every `.simd.ts` file builds on, in AssemblyScript. Offsets and strides are counted in doubles, not bytes.

/** The byte address of this instance's packing space. Threads share memory, so each has a space of its own. */
export let scratch: usize = 0;

export function setScratch(offset: i32): void {
  scratch = bytes(offset);
}

/** A count of doubles in bytes. A negative stride wraps around, and so still adds up to the right address. */
export function bytes(count: i32): usize {
  return (count as usize) << 3;
}

/** a·b + c, fused where the engine has relaxed SIMD. */
export function madd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(f64x2.mul(a, b), c);
}

export function sumLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** The doubles at two addresses, as one vector. */
export function loadPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** a + b − sum exactly, where sum is the rounded a + b (Knuth). */
export function sumError(a: v128, b: v128, sum: v128): v128 {
  const added = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, added)), f64x2.sub(b, added));
}
