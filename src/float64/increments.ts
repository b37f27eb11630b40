import { checkFits, checkInteger, MAX_ITEMS } from "../core/mod.ts";

/** The increments of x and y. */
export interface IncSet {
  /** The increment of x. */
  x: number;
  /** The increment of y. */
  y: number;
}

/** The increments of a destination, x and y. */
export interface IncToSet extends IncSet {
  /** The increment of the destination. */
  dst: number;
}

function pairs(caller: string, increments: number[], power: number): IncSet[] {
  for (const inc of increments) checkInteger(caller, "each increment", inc, Number.MIN_SAFE_INTEGER);
  checkFits(caller, "the result", increments.length ** power, MAX_ITEMS);
  return increments.flatMap((x) => increments.map((y) => ({ x, y })));
}

/** Every (x, y) pair of the increments, y fastest. */
export function incSets(...increments: number[]): IncSet[] {
  return pairs("incSets", increments, 2);
}

/** Every (dst, x, y) triple of the increments, y fastest. */
export function incToSets(...increments: number[]): IncToSet[] {
  const sets = pairs("incToSets", increments, 3);
  return increments.flatMap((dst) => sets.map((set) => ({ dst, ...set })));
}
