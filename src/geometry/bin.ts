/** One entry of {@linkcode Bins}. */
export interface BinEntry<T = unknown> {
  /** The number that searches return. */
  readonly id: number;
  /** A copy of its position. */
  readonly x: Float64Array;
  /** Whatever was attached to it. */
  readonly extra: T | undefined;
}

/** The contents of one bin, at the time that they were asked for. */
export interface Bin<T = unknown> {
  /** The number of the bin. */
  readonly index: number;
  /** Its entries, oldest first. */
  readonly entries: BinEntry<T>[];
  /** The bin as JSON text, without the extras. */
  toString(): string;
}

/** The bin with these entries. */
export function makeBin<T>(index: number, entries: BinEntry<T>[]): Bin<T> {
  const toString = (): string => JSON.stringify({ index, entries: entries.map(({ id, x }) => ({ id, x: [...x] })) });
  return Object.defineProperty({ index, entries }, "toString", { value: toString });
}
