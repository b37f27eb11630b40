// Goto and van de Geijn's algorithm (ACM TOMS 34, 2008): a packed block of A stays in L2, a packed sliver of B in L1,
// and a 4×5 tile of C in ten of the sixteen vector registers.

import { bytes, loadPair, madd, scratch } from "./simd.ts";

const MR = 4;
const NR = 5;
const KC = 256;
const MC = 128;
const NC = 1000;

/** With no more rows than this, a sliver of B is used too few times to repay packing, if its columns can be read in place. */
const FEW_ROWS = 32;

/** Packs A as slivers of MR rows. The last sliver repeats the last row; those results are never stored. */
function packA(m: i32, k: i32, a: usize, rowStep: usize, columnStep: usize, to: usize): void {
  for (let i = 0; i < m; i += MR, a += MR * rowStep) {
    const end = to + bytes(k * MR);
    if (rowStep == 8 && i + MR <= m) {
      for (let p = a; to < end; to += 32, p += columnStep) {
        v128.store(to, v128.load(p));
        v128.store(to, v128.load(p, 16), 16);
      }
      continue;
    }
    const last = m - 1 - i;
    const r1 = min(1, last) * rowStep, r2 = min(2, last) * rowStep, r3 = min(3, last) * rowStep;
    for (let p = a; to < end; to += 32, p += columnStep) {
      v128.store(to, loadPair(p, p + r1));
      v128.store(to, loadPair(p + r2, p + r3), 16);
    }
  }
}

/** Packs B as slivers of NR columns, repeating the last column likewise. */
function packB(k: i32, n: i32, b: usize, rowStep: usize, columnStep: usize, to: usize): void {
  for (let j = 0; j < n; j += NR, b += NR * columnStep) {
    const end = to + bytes(k * NR), last = n - 1 - j;
    const c1 = min(1, last) * columnStep, c2 = min(2, last) * columnStep;
    const c3 = min(3, last) * columnStep, c4 = min(4, last) * columnStep;
    for (let p = b; to < end; to += 40, p += rowStep) {
      v128.store(to, loadPair(p, p + c1));
      v128.store(to, loadPair(p + c2, p + c3), 16);
      store<f64>(to, load<f64>(p + c4), 32);
    }
  }
}

function storeColumn(c: usize, low: v128, high: v128, alpha: v128, beta: f64): void {
  if (beta == 0) {
    v128.store(c, f64x2.mul(alpha, low));
    v128.store(c, f64x2.mul(alpha, high), 16);
  } else {
    const keep = f64x2.splat(beta);
    v128.store(c, madd(alpha, low, f64x2.mul(keep, v128.load(c))));
    v128.store(c, madd(alpha, high, f64x2.mul(keep, v128.load(c, 16))), 16);
  }
}

/** One whole tile: C ← alpha·A·B + beta·C, where B's rows are `bRow` bytes apart and its columns `bColumn`. */
function tile(
  k: i32,
  a: usize,
  b: usize,
  bRow: usize,
  bColumn: usize,
  alpha: f64,
  beta: f64,
  c: usize,
  step: usize,
): void {
  const c2 = 2 * bColumn, c3 = 3 * bColumn, c4 = 4 * bColumn;
  let l0 = f64x2.splat(0), l1 = l0, l2 = l0, l3 = l0, l4 = l0, h0 = l0, h1 = l0, h2 = l0, h3 = l0, h4 = l0;
  const end = a + bytes(k * MR);
  do {
    const low = v128.load(a), high = v128.load(a, 16);
    let value = v128.load64_splat(b);
    l0 = madd(low, value, l0);
    h0 = madd(high, value, h0);
    value = v128.load64_splat(b + bColumn);
    l1 = madd(low, value, l1);
    h1 = madd(high, value, h1);
    value = v128.load64_splat(b + c2);
    l2 = madd(low, value, l2);
    h2 = madd(high, value, h2);
    value = v128.load64_splat(b + c3);
    l3 = madd(low, value, l3);
    h3 = madd(high, value, h3);
    value = v128.load64_splat(b + c4);
    l4 = madd(low, value, l4);
    h4 = madd(high, value, h4);
    a += 32;
    b += bRow;
  } while (a < end);
  const factor = f64x2.splat(alpha);
  storeColumn(c, l0, h0, factor, beta);
  storeColumn(c + step, l1, h1, factor, beta);
  storeColumn(c + 2 * step, l2, h2, factor, beta);
  storeColumn(c + 3 * step, l3, h3, factor, beta);
  storeColumn(c + 4 * step, l4, h4, factor, beta);
}

/** Adds the m×n corner of a computed tile to C, where lowest ≤ i − j ≤ highest. */
function mergeTile(m: i32, n: i32, from: usize, beta: f64, c: usize, step: usize, lowest: i32, highest: i32): void {
  for (let j = 0; j < n; j++, from += 32, c += step) {
    for (let i = max(0, j + lowest), last = min(m - 1, j + highest); i <= last; i++) {
      const value = load<f64>(from + bytes(i));
      store<f64>(c + bytes(i), beta == 0 ? value : value + beta * load<f64>(c + bytes(i)));
    }
  }
}

/**
 * C ← alpha·A·B + beta·C for k ≥ 1, on the elements with lowest ≤ i − j ≤ highest, which lets it update a triangle.
 * A and B have a stride for each index, which covers their transposes.
 */
export function gemm(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: i32,
  aRow: i32,
  aColumn: i32,
  b: i32,
  bRow: i32,
  bColumn: i32,
  beta: f64,
  c: i32,
  ldc: i32,
  lowest: i32,
  highest: i32,
): void {
  const edge = scratch, packedA = edge + 256, packedB = packedA + bytes(MC * KC), step = bytes(ldc);
  // Equal slices of k, so that the last one is never too thin to pay for its pass over C.
  const slices = (k + KC - 1) / KC, slice = (k + slices - 1) / slices;
  // When all of B fits in L1 and A's rows are contiguous, a sliver at a time lets the prefetcher work during the tiles.
  const height = aColumn == 1 && n <= 2048 / k ? MR : MC;
  for (let jc = 0; jc < n; jc += NC) {
    const nc = min(NC, n - jc), rowEnd = min(m, jc + nc + highest);
    for (let pc = 0; pc < k; pc += slice) {
      const kc = min(slice, k - pc), keep = pc == 0 ? beta : 1;
      const blockB = bytes(b + pc * bRow + jc * bColumn), inPlace = bRow == 1 && m <= FEW_ROWS ? nc - nc % NR : 0;
      packB(kc, nc - inPlace, blockB + bytes(inPlace * bColumn), bytes(bRow), bytes(bColumn), packedB);
      for (let ic = max(0, jc + lowest); ic < rowEnd; ic += height) {
        const mc = min(height, rowEnd - ic);
        packA(mc, kc, bytes(a + ic * aRow + pc * aColumn), bytes(aRow), bytes(aColumn), packedA);
        for (let j = 0; j < nc; j += NR) {
          const sliverB = j < inPlace ? blockB + bytes(j * bColumn) : packedB + bytes((j - inPlace) * kc);
          const row = bytes(j < inPlace ? 1 : NR), column = bytes(j < inPlace ? bColumn : 1);
          for (let i = 0; i < mc; i += MR) {
            const offset = ic + i - jc - j;
            if (offset + MR - 1 < lowest || offset - NR + 1 > highest) continue;
            const sliverA = packedA + bytes(i * kc), to = bytes(c + ic + i + (jc + j) * ldc);
            if (i + MR <= mc && j + NR <= nc && offset - NR + 1 >= lowest && offset + MR - 1 <= highest) {
              tile(kc, sliverA, sliverB, row, column, alpha, keep, to, step);
            } else {
              tile(kc, sliverA, sliverB, row, column, alpha, 0, edge, 32);
              mergeTile(min(MR, mc - i), min(NR, nc - j), edge, keep, to, step, lowest - offset, highest - offset);
            }
          }
        }
      }
    }
  }
}
