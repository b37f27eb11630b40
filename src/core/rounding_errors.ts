// Exactly what rounding takes from a sum or a product. Collecting those errors makes a result as accurate as in twice the
// precision (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 2005).

/** Multiplying by this splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** a + b − sum, where sum is the rounded a + b (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return (a - (sum - added)) + (b - added);
}

/** a·b − product, where product is the rounded a·b (Dekker, Numer. Math. 18, 1971). Both must be below 1e300. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A total with its collected rounding errors put back. They are NaN once it has been infinite, and are then left out. */
export function corrected(total: number, error: number): number {
  return error === error ? total + error : total;
}
