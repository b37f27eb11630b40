// Kernels over one tile of a matrix; _tile_kernels.ts states their contracts. They take up to four elements at a time,
// and the last ones take along whatever follows them.

import { bytes, sumError, sumLanes } from "../../kernels/simd.ts";

export { exp, log } from "../../kernels/exp_log.ts";

/** Adds `count` pairs, `step` bytes apart, to the pairs at `totals` and `errors`. */
function addPairs(count: i32, p: usize, step: usize, totals: usize, errors: usize): void {
  let total = v128.load(totals);
  let error = v128.load(errors);
  for (; count > 0; count--) {
    const term = v128.load(p);
    const next = f64x2.add(total, term);
    error = f64x2.add(error, sumError(total, term, next));
    total = next;
    p += step;
  }
  v128.store(totals, total);
  v128.store(errors, error);
}

export function sumColumns(rows: i32, width: i32, x: i32, totals: i32, errors: i32): void {
  for (let j = 0; j < width; j += 2) addPairs(rows, bytes(x + j), bytes(width), bytes(totals + j), bytes(errors + j));
}

/** Adds the elements from p up to `end`, in order, to the values at `totalAt` and `errorAt`. */
function addInOrder(p: usize, end: usize, totalAt: usize, errorAt: usize): void {
  let total = v128.load64_zero(totalAt);
  let error = v128.load64_zero(errorAt);
  for (; p < end; p += 8) {
    const term = v128.load64_zero(p);
    const next = f64x2.add(total, term);
    error = f64x2.add(error, sumError(total, term, next));
    total = next;
  }
  v128.store64_lane(totalAt, total, 0);
  v128.store64_lane(errorAt, error, 0);
}

/** Does as `addInOrder` for a multiple of four elements, in four lanes. It declines if a lane overflows or meets a NaN. */
function addInLanes(p: usize, end: usize, totalAt: usize, errorAt: usize): bool {
  let low = v128.load64_zero(totalAt);
  let high = f64x2.splat(0);
  let error = high;
  for (; p < end; p += 32) {
    const lowTerm = v128.load(p);
    const highTerm = v128.load(p, 16);
    const nextLow = f64x2.add(low, lowTerm);
    const nextHigh = f64x2.add(high, highTerm);
    error = f64x2.add(error, f64x2.add(sumError(low, lowTerm, nextLow), sumError(high, highTerm, nextHigh)));
    low = nextLow;
    high = nextHigh;
  }
  const pair = f64x2.add(low, high);
  const swapped = f64x2.shuffle(pair, pair, 1, 0);
  const total = f64x2.add(pair, swapped);
  const laneErrors = sumLanes(f64x2.add(error, sumError(low, high, pair)));
  const lost = laneErrors + f64x2.extract_lane(sumError(pair, swapped, total), 0);
  if (lost != lost) return false;
  v128.store64_lane(totalAt, total, 0);
  store<f64>(errorAt, load<f64>(errorAt) + lost);
  return true;
}

export function sumRows(rows: i32, width: i32, x: i32, totals: i32, errors: i32): void {
  for (let i = 0; i < rows; i++) {
    const start = bytes(x + i * width);
    const middle = start + bytes(width & ~3);
    const isBegun = width >= 8 && addInLanes(start, middle, bytes(totals + i), bytes(errors + i));
    addInOrder(isBegun ? middle : start, start + bytes(width), bytes(totals + i), bytes(errors + i));
  }
}

/** The larger of `best` and `count` pairs, `step` bytes apart, times `sign`. NaN wins, and 0 beats −0. */
function exactMax(best: v128, count: i32, p: usize, step: usize, sign: v128): v128 {
  for (; count > 0; count--) {
    best = f64x2.max(best, f64x2.mul(sign, v128.load(p)));
    p += step;
  }
  return best;
}

export function maxColumns(rows: i32, width: i32, x: i32, best: i32, sign: f64): void {
  for (let j = 0; j < width; j += 2) {
    const at = bytes(best + j);
    v128.store(at, exactMax(v128.load(at), rows, bytes(x + j), bytes(width), f64x2.splat(sign)));
  }
}

function largerLane(v: v128): f64 {
  return max(f64x2.extract_lane(v, 0), f64x2.extract_lane(v, 1));
}

/** The largest sign·x of a multiple of eight elements, by the processor's own maximum where that is sure to be right. */
function quickMax(count: i32, start: usize, sign: v128): f64 {
  let best = f64x2.splat(-Infinity);
  let nanWitness = f64x2.splat(0);
  for (let p = start; p < start + bytes(count); p += 64) {
    const a = f64x2.mul(sign, v128.load(p));
    const b = f64x2.mul(sign, v128.load(p, 16));
    const c = f64x2.mul(sign, v128.load(p, 32));
    const d = f64x2.mul(sign, v128.load(p, 48));
    best = f64x2.pmax(best, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    nanWitness = f64x2.add(nanWitness, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
  }
  const largest = largerLane(best);
  if (largest != 0 && !isNaN(sumLanes(nanWitness))) return largest;
  return largerLane(exactMax(best, count >> 1, start, 16, sign));
}

export function maxRows(rows: i32, width: i32, x: i32, best: i32, sign: f64): void {
  const whole = width & ~7;
  for (let i = 0; i < rows; i++) {
    const start = bytes(x + i * width);
    let largest = load<f64>(bytes(best + i));
    if (whole > 0) largest = max(largest, quickMax(whole, start, f64x2.splat(sign)));
    for (let j = whole; j < width; j++) largest = max(largest, sign * load<f64>(start + bytes(j)));
    store<f64>(bytes(best + i), largest);
  }
}

export function boundColumns(rows: i32, width: i32, x: i32, lows: i32, highs: i32): void {
  for (let j = 0; j < width; j += 2) {
    let low = v128.load(bytes(lows + j));
    let high = v128.load(bytes(highs + j));
    for (let p = bytes(x + j); p < bytes(x + rows * width); p += bytes(width)) {
      low = f64x2.pmin(low, v128.load(p));
      high = f64x2.pmax(high, v128.load(p));
    }
    v128.store(bytes(lows + j), low);
    v128.store(bytes(highs + j), high);
  }
}

export function sumSquares(count: i32, x: i32): f64 {
  let p = bytes(x);
  let lanes = f64x2.splat(0);
  for (; p + 64 <= bytes(x + count); p += 64) {
    const a = v128.load(p);
    const b = v128.load(p, 16);
    const c = v128.load(p, 32);
    const d = v128.load(p, 48);
    const firstHalf = f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b));
    const secondHalf = f64x2.add(f64x2.mul(c, c), f64x2.mul(d, d));
    lanes = f64x2.add(lanes, f64x2.add(firstHalf, secondHalf));
  }
  let sum = sumLanes(lanes);
  for (; p < bytes(x + count); p += 8) sum += load<f64>(p) * load<f64>(p);
  return sum;
}

export function sqrt(count: i32, x: i32): void {
  for (let p = bytes(x); p < bytes(x + count); p += 16) v128.store(p, f64x2.sqrt(v128.load(p)));
}

export function abs(count: i32, x: i32): void {
  for (let p = bytes(x); p < bytes(x + count); p += 16) v128.store(p, f64x2.abs(v128.load(p)));
}

export function add(count: i32, x: i32, y: i32): void {
  const gap = bytes(y - x);
  for (let p = bytes(x); p < bytes(x + count); p += 32) {
    v128.store(p, f64x2.add(v128.load(p), v128.load(p + gap)));
    v128.store(p, f64x2.add(v128.load(p, 16), v128.load(p + gap, 16)), 16);
  }
}

export function sub(count: i32, x: i32, y: i32): void {
  const gap = bytes(y - x);
  for (let p = bytes(x); p < bytes(x + count); p += 32) {
    v128.store(p, f64x2.sub(v128.load(p), v128.load(p + gap)));
    v128.store(p, f64x2.sub(v128.load(p, 16), v128.load(p + gap, 16)), 16);
  }
}

export function mul(count: i32, x: i32, y: i32): void {
  const gap = bytes(y - x);
  for (let p = bytes(x); p < bytes(x + count); p += 32) {
    v128.store(p, f64x2.mul(v128.load(p), v128.load(p + gap)));
    v128.store(p, f64x2.mul(v128.load(p, 16), v128.load(p + gap, 16)), 16);
  }
}

export function div(count: i32, x: i32, y: i32): void {
  const gap = bytes(y - x);
  for (let p = bytes(x); p < bytes(x + count); p += 32) {
    v128.store(p, f64x2.div(v128.load(p), v128.load(p + gap)));
    v128.store(p, f64x2.div(v128.load(p, 16), v128.load(p + gap, 16)), 16);
  }
}

export function hasInfinity(count: i32, x: i32): bool {
  const infinity = f64x2.splat(Infinity);
  const last = bytes(x + count - 1);
  let found = f64x2.eq(f64x2.abs(v128.load64_zero(last)), infinity);
  for (let p = bytes(x); p < last; p += 16) found = v128.or(found, f64x2.eq(f64x2.abs(v128.load(p)), infinity));
  return v128.any_true(found);
}
