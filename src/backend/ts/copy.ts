/** Below this length a loop is quicker than making a subarray for the engine's own copy. */
const SHORT_LINE = 48;

/** Copies `count` lines of `length` elements between blocks that do not overlap. */
export function copyBlock(
  count: number,
  length: number,
  from: Float64Array,
  at: number,
  ldFrom: number,
  to: Float64Array,
  into: number,
  ldTo: number,
): void {
  if (ldFrom === length && ldTo === length) {
    length *= count;
    count = Math.min(count, 1);
  }
  for (; count > 0; count--, at += ldFrom, into += ldTo) {
    if (length < SHORT_LINE) {
      for (let i = 0; i < length; i++) to[into + i] = from[at + i];
    } else if (from === to) {
      to.copyWithin(into, at, at + length);
    } else {
      to.set(from.subarray(at, at + length), into);
    }
  }
}

/** Lines of the destination written together: few enough for their pages to stay in the TLB. */
const STRIPE = 64;

/** Transposes `count` lines of `length` elements into `length` lines of `count`. */
export function transposeInto(
  count: number,
  length: number,
  from: Float64Array,
  at: number,
  ldFrom: number,
  to: Float64Array,
  into: number,
  ldTo: number,
): void {
  for (let start = 0; start < length; start += STRIPE) {
    const width = Math.min(STRIPE, length - start);
    let i = 0;
    for (; i + 4 <= count; i += 4) {
      for (let p = at + i * ldFrom + start, q = into + start * ldTo + i, end = p + width; p < end; p++, q += ldTo) {
        to[q] = from[p];
        to[q + 1] = from[p + ldFrom];
        to[q + 2] = from[p + 2 * ldFrom];
        to[q + 3] = from[p + 3 * ldFrom];
      }
    }
    for (; i < count; i++) {
      for (let p = at + i * ldFrom + start, q = into + start * ldTo + i, end = p + width; p < end; p++, q += ldTo) {
        to[q] = from[p];
      }
    }
  }
}
