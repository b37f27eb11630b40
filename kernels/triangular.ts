import { axpy } from "./level1.ts";
import { bytes, loadPair, madd, scratch, sumLanes } from "./simd.ts";

/** How many vectors go through the triangle together. With two rows at a time they fill eight accumulators. */
const WIDTH = 8;

/** Packs rows i and i + 1 of L interleaved, negated below the diagonal for a solve. An odd order gains an identity row. */
function packTriangle(solve: bool, unit: bool, n: i32, t: i32, tRow: i32, tColumn: i32, to: usize): void {
  const sign: f64 = solve ? -1 : 1;
  for (let i = 0; i < n; i++) {
    let p = bytes(t + i * tRow), q = to + bytes((i & ~1) * (n + 1) + (i & 1));
    for (let k = 0; k < i; k++, p += bytes(tColumn), q += 16) store<f64>(q, sign * load<f64>(p));
    store<f64>(q, unit ? 1 : load<f64>(p));
  }
  if (n & 1) {
    let q = to + bytes((n - 1) * (n + 1) + 1);
    for (let k = 0; k < n; k++, q += 16) store<f64>(q, 0);
    store<f64>(q, 1);
  }
}

/** Completes two rows of two vectors with the 2×2 diagonal block at l, given the sums over the earlier rows. */
function finish(solve: bool, unit: bool, l: usize, x: usize, first: v128, second: v128): void {
  const d0 = v128.load64_splat(l), below = v128.load64_splat(l, 8), d1 = v128.load64_splat(l, 24);
  const x0 = v128.load(x), x1 = v128.load(x, 64);
  if (solve) {
    first = f64x2.add(x0, first);
    if (!unit) first = f64x2.div(first, d0);
    second = madd(below, first, f64x2.add(x1, second));
    if (!unit) second = f64x2.div(second, d1);
  } else {
    first = madd(d0, x0, first);
    second = madd(d1, x1, madd(below, x0, second));
  }
  v128.store(x, first);
  v128.store(x, second, 64);
}

function rowPair(solve: bool, unit: bool, i: i32, l: usize, x: usize): void {
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
  for (const end = x + bytes(i * WIDTH); x < end; x += 64, l += 16) {
    const upper = v128.load64_splat(l), lower = v128.load64_splat(l, 8);
    let value = v128.load(x);
    s0 = madd(upper, value, s0);
    t0 = madd(lower, value, t0);
    value = v128.load(x, 16);
    s1 = madd(upper, value, s1);
    t1 = madd(lower, value, t1);
    value = v128.load(x, 32);
    s2 = madd(upper, value, s2);
    t2 = madd(lower, value, t2);
    value = v128.load(x, 48);
    s3 = madd(upper, value, s3);
    t3 = madd(lower, value, t3);
  }
  finish(solve, unit, l, x, s0, t0);
  finish(solve, unit, l, x + 16, s1, t1);
  finish(solve, unit, l, x + 32, s2, t2);
  finish(solve, unit, l, x + 48, s3, t3);
}

/** The lowest offset of `count` elements that start at `first` and run upwards or, with a `step` of −1, downwards. */
function lowest(first: i32, count: i32, step: i32): i32 {
  return step > 0 ? first : first - count + 1;
}

/** One vector, by the columns of L, which are contiguous and run the same way as it does. */
function byColumns(solve: bool, unit: bool, n: i32, t: i32, tColumn: i32, b: i32, step: i32): void {
  for (let done = 0; done < n; done++) {
    const j = solve ? done : n - 1 - done;
    const corner = t + j * (step + tColumn);
    const element = b + j * step;
    const diagonal = unit ? 1 : load<f64>(bytes(corner));
    const value = load<f64>(bytes(element));
    const result = solve ? value / diagonal : value * diagonal;
    const below = n - 1 - j;
    store<f64>(bytes(element), result);
    axpy(below, solve ? -result : value, lowest(corner + step, below, step), lowest(element + step, below, step));
  }
}

/** x·y with little to set up or gather, since the rows of a small triangle are short. */
function shortDot(n: i32, x: i32, y: i32): f64 {
  let p = bytes(x);
  let q = bytes(y);
  let low = f64x2.splat(0);
  let high = low;
  for (; n >= 4; n -= 4, p += 32, q += 32) {
    low = madd(v128.load(p), v128.load(q), low);
    high = madd(v128.load(p, 16), v128.load(q, 16), high);
  }
  if (n >= 2) low = madd(v128.load(p), v128.load(q), low);
  if (n & 1) high = madd(v128.load64_zero(p + bytes(n - 1)), v128.load64_zero(q + bytes(n - 1)), high);
  return sumLanes(f64x2.add(low, high));
}

/** Σ over k < count of t[k·tStep]·b[k·bStep]. */
function stridedDot(count: i32, t: i32, tStep: i32, b: i32, bStep: i32): f64 {
  if (tStep == bStep && abs(bStep) == 1) return shortDot(count, lowest(t, count, tStep), lowest(b, count, bStep));
  let sum: f64 = 0;
  for (let k = 0; k < count; k++) sum += load<f64>(bytes(t + k * tStep)) * load<f64>(bytes(b + k * bStep));
  return sum;
}

/** A lone vector would not repay packing. */
function oneVector(solve: bool, unit: bool, n: i32, t: i32, tRow: i32, tColumn: i32, b: i32, bElement: i32): void {
  if (tRow == bElement && abs(tRow) == 1) return byColumns(solve, unit, n, t, tColumn, b, bElement);
  for (let done = 0; done < n; done++) {
    const i = solve ? done : n - 1 - done;
    const element = bytes(b + i * bElement);
    const sum = stridedDot(i, t + i * tRow, tColumn, b, bElement);
    const diagonal = unit ? 1 : load<f64>(bytes(t + i * (tRow + tColumn)));
    store<f64>(element, solve ? (load<f64>(element) - sum) / diagonal : diagonal * load<f64>(element) + sum);
  }
}

/**
 * x ← L⁻¹·x or x ← L·x for `count` vectors, where L(i, k) = t[i·tRow + k·tColumn] is a small lower triangle of order n
 * and element i of vector j is b[i·bElement + j·bVector]. Signed strides reduce every side, triangle and transpose to this.
 */
export function triangular(
  solve: bool,
  unit: bool,
  n: i32,
  count: i32,
  t: i32,
  tRow: i32,
  tColumn: i32,
  b: i32,
  bElement: i32,
  bVector: i32,
): void {
  if (count == 1) return oneVector(solve, unit, n, t, tRow, tColumn, b, bElement);
  const x = scratch, l = x + bytes((n + 1) * WIDTH), step = bytes(bElement), end = x + bytes(n * WIDTH);
  packTriangle(solve, unit, n, t, tRow, tColumn, l);
  for (let j = 0; j < count; j += WIDTH) {
    // Lanes past the last vector repeat it, and so write the same result back.
    for (let lane = 0; lane < WIDTH; lane += 2) {
      let p = bytes(b + min(j + lane, count - 1) * bVector), q = bytes(b + min(j + lane + 1, count - 1) * bVector);
      for (let to = x + bytes(lane); to < end; to += 64, p += step, q += step) v128.store(to, loadPair(p, q));
      v128.store(end + bytes(lane), f64x2.splat(0));
    }
    // A solve needs the rows above it finished, and a product needs them untouched.
    for (let pair = 0, last = (n - 1) & ~1; pair <= last; pair += 2) {
      const i = solve ? pair : last - pair;
      rowPair(solve, unit, i, l + bytes(i * (n + 1)), x);
    }
    for (let lane = 0; lane < WIDTH; lane += 2) {
      let p = bytes(b + min(j + lane, count - 1) * bVector), q = bytes(b + min(j + lane + 1, count - 1) * bVector);
      for (let from = x + bytes(lane); from < end; from += 64, p += step, q += step) {
        store<f64>(p, load<f64>(from));
        store<f64>(q, load<f64>(from, 8));
      }
    }
  }
}
