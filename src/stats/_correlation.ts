import { ArgumentError } from "../core/mod.ts";
import { centre, type Centred, sumOfProducts } from "./_moments.ts";

/** Refuses constant data, whose correlation with anything is 0/0. */
export function checkVaries(caller: string, name: string, { squares }: Centred): void {
  if (squares === 0) throw new ArgumentError(`${caller}: ${name} is constant, so it has no correlation`);
}

/** A sum of products over the root of its two sums of squares, which rounding must not take beyond ±1. */
export function normalise(products: number, firstSquares: number, secondSquares: number): number {
  return Math.max(-1, Math.min(1, products / Math.sqrt(firstSquares * secondSquares)));
}

/** Pearson's correlation of validated pairs. */
export function pearsonOf(caller: string, x: Float64Array, y: Float64Array): number {
  const first = centre(x);
  const second = centre(y);
  checkVaries(caller, "x", first);
  checkVaries(caller, "y", second);
  return normalise(sumOfProducts(first, second), first.squares, second.squares);
}
