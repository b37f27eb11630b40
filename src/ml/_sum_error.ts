/** a + b − sum exactly, where sum is the rounded a + b (Knuth). */
export function sumError(a: number, b: number, sum: number): number {
  const added = sum - a;
  return (a - (sum - added)) + (b - added);
}
