// Distances from 16-bit copies of the samples and centroids; screen.ts states the contracts.
//
// A sample is its length, as a double, and then its direction times RADIUS, as 16-bit integers. Centroids, in units of
// their reach, come in groups of 16: their squared lengths as floats, and then for each pair of features, that pair of
// each centroid times RADIUS. So one instruction multiplies a pair of a sample's features with four centroids.

import { bytes } from "../../../kernels/simd.ts";

/** The length of the integer vectors. The product of two, rounded as they are, fits 32 bits. */
const RADIUS: f64 = 32767;

/** The bytes of one line of a group: 16 floats, or 16 pairs of integers. */
const LINE: usize = 64;

/** The squared length of the centroids that fill up the last group, which keeps them from being nearest. */
const FAR: f32 = 1e30;

/** The most that floats, with their last four bits replaced, are wrong in a difference of two numbers from −2 to 1. */
const FLOAT_ERROR: f64 = 2e-5;

/** Adding this to a small double rounds it to an integer, which is then the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744;

export function packSamples(count: i32, n: i32, rows: i32, norms: i32, floor: f64, to: i32, stride: i32): void {
  const rounder = f64x2.splat(ROUNDER);
  for (let i = 0; i < count; i++) {
    const length = sqrt(load<f64>(bytes(norms + i)) + floor);
    const factor = f64x2.splat(RADIUS / length);
    let source = bytes(rows + i * (n + 1));
    let target = bytes(to + i * stride);
    store<f64>(target, length);
    target += 8;
    // An odd last feature takes its neighbour along, which the centroids multiply by 0.
    for (let j = 0; j < n; j += 2) {
      const rounded = f64x2.add(f64x2.mul(v128.load(source), factor), rounder);
      v128.store32_lane(target, i16x8.shuffle(rounded, rounded, 0, 4, 0, 4, 0, 4, 0, 4), 0);
      source += 16;
      target += 4;
    }
  }
}

export function packCentroids(k: i32, n: i32, points: i32, reach: f64, to: i32): void {
  const pairs = (n + 1) >> 1;
  for (let c = 0; c < ((k + 15) & ~15); c++) {
    const point = points + c * (n + 1);
    const lane = bytes(to) + (c >> 4) * (pairs + 1) * LINE + (c & 15) * 4;
    store<f32>(lane, c < k ? (load<f64>(bytes(point + n)) / reach / reach) as f32 : FAR);
    for (let j = 0; j < 2 * pairs; j++) {
      const value = c < k && j < n ? load<f64>(bytes(point + j)) / reach : 0;
      store<i16>(lane + (1 + (j >> 1)) * LINE + (j & 1) * 2, nearest(value * RADIUS) as i32);
    }
  }
}

/** ‖c‖² − 2·x·c for four centroids, in the weights' units, with each centroid's place in its group as the last bits. */
function brackets(norms: v128, normWeight: v128, products: v128, productWeight: v128, places: v128): v128 {
  const values = f32x4.sub(f32x4.mul(norms, normWeight), f32x4.mul(f32x4.convert_i32x4_s(products), productWeight));
  return v128.or(i32x4.shl(i32x4.shr_u(values, 4), 4), places);
}

/** The least of 16 floats in lane 0, and the next least in lane 1. */
function leastTwo(a: v128, b: v128, c: v128, d: v128): v128 {
  const lowAb = f32x4.pmin(a, b);
  const lowCd = f32x4.pmin(c, d);
  const least4 = f32x4.pmin(lowAb, lowCd);
  const second4 = f32x4.pmin(f32x4.pmax(lowAb, lowCd), f32x4.pmin(f32x4.pmax(a, b), f32x4.pmax(c, d)));

  const other4 = f32x4.shuffle(least4, least4, 2, 3, 0, 1);
  const least2 = f32x4.pmin(least4, other4);
  const seconds = f32x4.pmin(second4, f32x4.shuffle(second4, second4, 2, 3, 0, 1));
  const second2 = f32x4.pmin(f32x4.pmax(least4, other4), seconds);

  const other2 = f32x4.shuffle(least2, least2, 1, 0, 3, 2);
  const lastSeconds = f32x4.pmin(second2, f32x4.shuffle(second2, second2, 1, 0, 3, 2));
  const second = f32x4.pmin(f32x4.pmax(least2, other2), lastSeconds);
  return f32x4.shuffle(f32x4.pmin(least2, other2), second, 0, 4, 1, 5);
}

export function rank(
  count: i32,
  n: i32,
  k: i32,
  list: i32,
  samples: i32,
  stride: i32,
  centroids: i32,
  reach: f64,
  indices: i32,
  gaps: i32,
): void {
  const pairBytes = (((n + 1) >> 1) * 4) as usize;
  // Rounding moves each integer vector by at most √n/2, and a gap holds two products twice.
  const moved = sqrt(n as f64) / (2 * RADIUS);
  const integerError = 4 * moved * (2 + moved);
  for (let i = 0; i < count; i++) {
    const sample = bytes(samples + (load<f64>(bytes(list + i)) as i32) * stride);
    const length = load<f64>(sample);
    // In units of reach·(length + reach), every bracket lies between −2 and 1.
    const share = length / (length + reach);
    const normWeight = f32x4.splat((1 - share + 1e-10) as f32);
    const productWeight = f32x4.splat((share * (2 / (RADIUS * RADIUS))) as f32);

    let least: f32 = Infinity;
    let second: f32 = Infinity;
    let index = 0;
    let line = bytes(centroids);
    for (let first = 0; first < k; first += 16) {
      const norms = line;
      let a = i32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      line += LINE;
      for (let at = sample; at < sample + pairBytes; at += 4) {
        const pair = v128.load32_splat(at, 8);
        a = i32x4.add(a, i32x4.dot_i16x8_s(pair, v128.load(line)));
        b = i32x4.add(b, i32x4.dot_i16x8_s(pair, v128.load(line, 16)));
        c = i32x4.add(c, i32x4.dot_i16x8_s(pair, v128.load(line, 32)));
        d = i32x4.add(d, i32x4.dot_i16x8_s(pair, v128.load(line, 48)));
        line += LINE;
      }
      const best = leastTwo(
        inline.always(brackets(v128.load(norms), normWeight, a, productWeight, i32x4(0, 1, 2, 3))),
        inline.always(brackets(v128.load(norms, 16), normWeight, b, productWeight, i32x4(4, 5, 6, 7))),
        inline.always(brackets(v128.load(norms, 32), normWeight, c, productWeight, i32x4(8, 9, 10, 11))),
        inline.always(brackets(v128.load(norms, 48), normWeight, d, productWeight, i32x4(12, 13, 14, 15))),
      );
      const groupLeast = f32x4.extract_lane(best, 0);
      if (groupLeast < least) {
        const groupSecond = f32x4.extract_lane(best, 1);
        second = groupSecond < least ? groupSecond : least;
        least = groupLeast;
        index = first + (i32x4.extract_lane(best, 0) & 15);
      } else if (groupLeast < second) {
        second = groupLeast;
      }
    }
    const gap = ((second - least) as f64) - integerError * share - FLOAT_ERROR;
    store<f64>(bytes(indices + i), index as f64);
    store<f64>(bytes(gaps + i), gap * reach * (length + reach));
  }
}
