// Unrolled and in Estrin's order, so that the multiplications overlap. The leading terms are added last, in Horner's
// order, because their rounding is what remains in the result.

/** The length of a row of a piecewise table: a short head, then the twelve coefficients of what remains. */
export const ROW = 13;

/** c[0] + c[1]·t + … + c[5]·t⁵. */
export function polynomial6(c: Float64Array, t: number): number {
  const t2 = t * t;
  return c[0] + t * c[1] + t2 * (c[2] + t * c[3] + t2 * (c[4] + t * c[5]));
}

/** c[at] + c[at + 1]·t + … + c[at + 7]·t⁷. */
export function polynomial8(c: Float64Array, at: number, t: number): number {
  const t2 = t * t;
  return c[at] +
    t *
      (c[at + 1] + t * c[at + 2] +
        t2 * (c[at + 3] + t * c[at + 4] + t2 * (c[at + 5] + t * c[at + 6] + t2 * c[at + 7])));
}

/** c[at] + c[at + 1]·t + … + c[at + 11]·t¹¹. */
export function polynomial12(c: Float64Array, at: number, t: number): number {
  const t2 = t * t;
  const near = c[at + 2] + t * c[at + 3] + t2 * (c[at + 4] + t * c[at + 5]);
  const far = c[at + 6] + t * c[at + 7] + t2 * (c[at + 8] + t * c[at + 9] + t2 * (c[at + 10] + t * c[at + 11]));
  return c[at] + t * (c[at + 1] + t * (near + t2 * t2 * far));
}

/** A piecewise table at distance t from the centre of a row. */
export function piece(table: Float64Array, row: number, t: number): number {
  return table[row * ROW] + polynomial12(table, row * ROW + 1, t);
}

/** A piecewise table whose rows are centred on 0, 1/density, 2/density …, at x ≥ 0. */
export function piecewise(table: Float64Array, density: number, x: number): number {
  const row = (x * density + 0.5) | 0;
  return piece(table, row, x - row / density);
}
