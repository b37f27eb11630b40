// Sums as accurate as in twice the precision (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 2005).

/** Exactly what rounding took from `sum` = a + b, by Knuth's two-sum. */
export function additionError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return (a - (sum - added)) + (b - added);
}

/** A total with its collected rounding errors put back. They are NaN once it has been infinite, and are then left out. */
export function corrected(total: number, error: number): number {
  return error === error ? total + error : total;
}
