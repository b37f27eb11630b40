// The inner loop of the softmax cost, on two samples at a time; kernels.ts states its contract.

import { exp } from "../../../kernels/exp_log.ts";
import { bytes, sumLanes } from "../../../kernels/simd.ts";

const UNDERFLOW_GAP: f64 = 746;
const LARGE_PRODUCT: f64 = 1e200;

function shareOf(classes: i32, targets: v128, k: i32): v128 {
  const one = f64x2.splat(1);
  if (classes > 2) return v128.and(one, f64x2.eq(targets, f64x2.splat(k as f64)));
  return k == 1 ? targets : f64x2.sub(one, targets);
}

/** All ones in the lanes of the samples from i on that exist. */
function existing(i: i32, count: i32): v128 {
  return i + 1 < count ? i64x2(-1, -1) : i64x2(-1, 0);
}

function raise(at: i32, values: v128): void {
  const larger = Math.max(f64x2.extract_lane(values, 0), f64x2.extract_lane(values, 1));
  store<f64>(bytes(at), Math.max(load<f64>(bytes(at)), larger));
}

function sumLogarithms(excess: v128): f64 {
  return Math.log1p(f64x2.extract_lane(excess, 0)) + Math.log1p(f64x2.extract_lane(excess, 1));
}

/**
 * Adds up the targets' gaps. It marks the top class in `slopes`, and writes −gap of the others to `roots`: each class in
 * turn, but the last in the place of the top one, so that the last column needs no exponential.
 */
function findGaps(
  count: i32,
  classes: i32,
  stride: i32,
  scores: i32,
  changes: i32,
  targets: i32,
  roots: i32,
  slopes: i32,
  totals: i32,
): void {
  const zero = f64x2.splat(0);
  let cost = zero;
  let movement = zero;
  let widestGap = zero;
  for (let i = 0; i < count; i += 2) {
    const exists = existing(i, count);
    const target = v128.load(bytes(targets + i));
    let top = zero;
    let topScore = v128.load(bytes(scores + i));
    let topChange = v128.load(bytes(changes + i));
    for (let k = 1; k < classes; k++) {
      const score = v128.load(bytes(scores + i + k * stride));
      const stays = f64x2.le(score, topScore);
      top = v128.bitselect(top, f64x2.splat(k as f64), stays);
      topScore = v128.bitselect(topScore, score, stays);
      topChange = v128.bitselect(topChange, v128.load(bytes(changes + i + k * stride)), stays);
    }
    const lastLag = v128.and(exists, f64x2.sub(v128.load(bytes(scores + i + (classes - 1) * stride)), topScore));
    for (let k = 0; k < classes; k++) {
      const at = i + k * stride;
      const isTop = f64x2.eq(top, f64x2.splat(k as f64));
      const counts = v128.andnot(exists, isTop);
      const gap = v128.and(counts, f64x2.sub(topScore, v128.load(bytes(scores + at))));
      const change = v128.and(counts, f64x2.sub(topChange, v128.load(bytes(changes + at))));
      const share = shareOf(classes, target, k);
      const isLive = f64x2.lt(f64x2.pmin(gap, f64x2.sub(gap, change)), f64x2.splat(UNDERFLOW_GAP));
      cost = f64x2.add(cost, v128.and(v128.and(counts, f64x2.gt(share, zero)), f64x2.mul(share, gap)));
      widestGap = f64x2.pmax(widestGap, gap);
      movement = f64x2.pmax(movement, v128.and(isLive, f64x2.abs(change)));
      v128.store(bytes(roots + at), v128.bitselect(lastLag, f64x2.neg(gap), isTop));
      v128.store(bytes(slopes + at), isTop);
    }
  }
  store<f64>(bytes(totals), load<f64>(bytes(totals)) + sumLanes(cost));
  raise(totals + 1, movement);
  raise(totals + 2, widestGap);
}

/** Turns the odds in `roots`, and the marks in `slopes`, into the outputs. Returns Σ ln(1 + the other classes' odds). */
function normalise(count: i32, classes: i32, stride: i32, targets: i32, roots: i32, slopes: i32): f64 {
  const one = f64x2.splat(1);
  const last = (classes - 1) * stride;
  let cost: f64 = 0;
  let excess = f64x2.splat(0);
  for (let i = 0; i < count; i += 2) {
    const target = v128.load(bytes(targets + i));
    let others = f64x2.splat(0);
    let oddsOfLast = others;
    for (let at = i; at < last; at += stride) {
      const odds = v128.load(bytes(roots + at));
      others = f64x2.add(others, odds);
      oddsOfLast = v128.bitselect(odds, oddsOfLast, v128.load(bytes(slopes + at)));
    }
    v128.store(bytes(roots + last + i), oddsOfLast);
    const likeliest = f64x2.div(one, f64x2.add(one, others));
    for (let k = 0; k < classes; k++) {
      const at = i + k * stride;
      const share = shareOf(classes, target, k);
      const isTop = v128.load(bytes(slopes + at));
      const probability = f64x2.mul(v128.bitselect(one, v128.load(bytes(roots + at)), isTop), likeliest);
      const topSlope = f64x2.sub(f64x2.sub(one, share), f64x2.mul(others, likeliest));
      const slope = v128.bitselect(topSlope, f64x2.sub(probability, share), isTop);
      v128.store(bytes(slopes + at), slope);
      v128.store(bytes(roots + at), f64x2.sqrt(probability));
    }
    excess = f64x2.add(excess, f64x2.mul(v128.and(others, existing(i, count)), f64x2.add(one, excess)));
    if (v128.any_true(f64x2.gt(excess, f64x2.splat(LARGE_PRODUCT)))) {
      cost += sumLogarithms(excess);
      excess = f64x2.splat(0);
    }
  }
  return cost + sumLogarithms(excess);
}

export function softmax(
  count: i32,
  classes: i32,
  stride: i32,
  scores: i32,
  changes: i32,
  targets: i32,
  roots: i32,
  slopes: i32,
  totals: i32,
): void {
  findGaps(count, classes, stride, scores, changes, targets, roots, slopes, totals);
  for (let k = 0; k < classes - 1; k++) exp(count, roots + k * stride);
  const logarithms = normalise(count, classes, stride, targets, roots, slopes);
  store<f64>(bytes(totals), load<f64>(bytes(totals)) + logarithms);
}
