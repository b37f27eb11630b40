// Products and substitutions; kernels.ts states their contracts. Whatever is a `usize` here is an address in bytes.

import { bytes, loadPair, madd, sumLanes } from "../../../kernels/simd.ts";

/** The address of an item in a list of integers. */
function itemAt(list: i32, index: i32): usize {
  return bytes(list) + 4 * (index as usize);
}

/** The address of the element of a vector that an item of a list names. */
function named(vector: usize, item: usize): usize {
  return vector + bytes(load<i32>(item));
}

export function multiplyRows(n: i32, rowStarts: i32, columnIndices: i32, values: i32, x: i32, y: i32): void {
  const source = bytes(x);
  let column = bytes(columnIndices);
  let p = bytes(values);
  for (let i = 0; i < n; i++) {
    const end = named(bytes(values), itemAt(rowStarts, i + 1));
    let sums = f64x2.splat(0);
    for (; p + 16 <= end; p += 16) {
      sums = madd(v128.load(p), loadPair(named(source, column), named(source, column + 4)), sums);
      column += 8;
    }
    let sum = sumLanes(sums);
    if (p < end) {
      sum += load<f64>(p) * load<f64>(named(source, column));
      column += 4;
      p += 8;
    }
    store<f64>(bytes(y + i), sum);
  }
}

export function gatherScaled(n: i32, order: i32, scales: i32, x: i32, y: i32): void {
  for (let k = 0; k < n; k++) {
    store<f64>(bytes(y + k), load<f64>(bytes(scales + k)) * load<f64>(named(bytes(x), itemAt(order, k))));
  }
}

export function scatterScaled(n: i32, order: i32, scales: i32, y: i32, x: i32): void {
  for (let k = 0; k < n; k++) {
    store<f64>(named(bytes(x), itemAt(order, k)), load<f64>(bytes(scales + k)) * load<f64>(bytes(y + k)));
  }
}

/** Subtracts from a double the product of a row of a strip with four solved unknowns. */
function subtractRow(target: usize, row: usize, y01: v128, y23: v128): void {
  const products = madd(v128.load(row), y01, f64x2.mul(v128.load(row, 16), y23));
  store<f64>(target, load<f64>(target) - sumLanes(products));
}

/** Solves for the elements of y from `pivot` up to `pivotEnd`, with the front whose values start at p. */
function forwardInFront(p: usize, pivot: usize, pivotEnd: usize, border: usize, borderEnd: usize, y: usize): void {
  for (; pivot + 32 <= pivotEnd; pivot += 32) {
    const y0 = load<f64>(pivot) / load<f64>(p);
    const y1 = (load<f64>(pivot, 8) - y0 * load<f64>(p, 8)) / load<f64>(p, 16);
    const y2 = (load<f64>(pivot, 16) - y0 * load<f64>(p, 24) - y1 * load<f64>(p, 32)) / load<f64>(p, 40);
    const rest = load<f64>(pivot, 24) - y0 * load<f64>(p, 48) - y1 * load<f64>(p, 56) - y2 * load<f64>(p, 64);
    const y01 = f64x2(y0, y1);
    const y23 = f64x2(y2, rest / load<f64>(p, 72));
    v128.store(pivot, y01);
    v128.store(pivot, y23, 16);
    p += 80;
    for (let i = pivot + 32; i < pivotEnd; i += 8) {
      inline.always(subtractRow(i, p, y01, y23));
      p += 32;
    }
    for (let q = border; q < borderEnd; q += 4) {
      inline.always(subtractRow(named(y, q), p, y01, y23));
      p += 32;
    }
  }
  for (; pivot < pivotEnd; pivot += 8) {
    const solved = load<f64>(pivot) / load<f64>(p);
    store<f64>(pivot, solved);
    p += 8;
    for (let i = pivot + 8; i < pivotEnd; i += 8) {
      store<f64>(i, load<f64>(i) - solved * load<f64>(p));
      p += 8;
    }
    for (let q = border; q < borderEnd; q += 4) {
      const target = named(y, q);
      store<f64>(target, load<f64>(target) - solved * load<f64>(p));
      p += 8;
    }
  }
}

/** The same with the transpose, for the front whose values end at p. */
function backInFront(p: usize, pivotStart: usize, pivotEnd: usize, border: usize, borderEnd: usize, y: usize): void {
  const stripsEnd = pivotEnd - (pivotEnd - pivotStart) % 32;
  for (let end = pivotEnd; end > stripsEnd; end -= 8) {
    let rest = load<f64>(end - 8);
    for (let q = borderEnd; q > border; q -= 4) {
      p -= 8;
      rest -= load<f64>(named(y, q - 4)) * load<f64>(p);
    }
    for (let i = pivotEnd; i > end; i -= 8) {
      p -= 8;
      rest -= load<f64>(i - 8) * load<f64>(p);
    }
    p -= 8;
    store<f64>(end - 8, rest / load<f64>(p));
  }
  for (let end = stripsEnd; end > pivotStart; end -= 32) {
    let sums01 = f64x2.splat(0);
    let sums23 = sums01;
    for (let q = borderEnd; q > border; q -= 4) {
      const solved = v128.load64_splat(named(y, q - 4));
      p -= 32;
      sums01 = madd(solved, v128.load(p), sums01);
      sums23 = madd(solved, v128.load(p, 16), sums23);
    }
    for (let i = pivotEnd; i > end; i -= 8) {
      const solved = v128.load64_splat(i - 8);
      p -= 32;
      sums01 = madd(solved, v128.load(p), sums01);
      sums23 = madd(solved, v128.load(p, 16), sums23);
    }
    p -= 80;
    const pivot = end - 32;
    const rest01 = f64x2.sub(v128.load(pivot), sums01);
    const rest23 = f64x2.sub(v128.load(pivot, 16), sums23);
    const y3 = f64x2.extract_lane(rest23, 1) / load<f64>(p, 72);
    const y2 = (f64x2.extract_lane(rest23, 0) - y3 * load<f64>(p, 64)) / load<f64>(p, 40);
    const y1 = (f64x2.extract_lane(rest01, 1) - y3 * load<f64>(p, 56) - y2 * load<f64>(p, 32)) / load<f64>(p, 16);
    const rest = f64x2.extract_lane(rest01, 0) - y3 * load<f64>(p, 48) - y2 * load<f64>(p, 24) - y1 * load<f64>(p, 8);
    v128.store(pivot, f64x2(rest / load<f64>(p), y1));
    v128.store(pivot, f64x2(y2, y3), 16);
  }
}

export function substituteSymmetric(
  fronts: i32,
  pivotStarts: i32,
  borderStarts: i32,
  borders: i32,
  valueStarts: i32,
  values: i32,
  y: i32,
): void {
  for (let front = 0; front < fronts; front++) {
    forwardInFront(
      named(bytes(values), itemAt(valueStarts, front)),
      named(bytes(y), itemAt(pivotStarts, front)),
      named(bytes(y), itemAt(pivotStarts, front + 1)),
      itemAt(borders, load<i32>(itemAt(borderStarts, front))),
      itemAt(borders, load<i32>(itemAt(borderStarts, front + 1))),
      bytes(y),
    );
  }
  for (let front = fronts - 1; front >= 0; front--) {
    backInFront(
      named(bytes(values), itemAt(valueStarts, front + 1)),
      named(bytes(y), itemAt(pivotStarts, front)),
      named(bytes(y), itemAt(pivotStarts, front + 1)),
      itemAt(borders, load<i32>(itemAt(borderStarts, front))),
      itemAt(borders, load<i32>(itemAt(borderStarts, front + 1))),
      bytes(y),
    );
  }
}
