// A fit is written once, as a generator that yields a visitor each time it needs to read the rows. Whoever runs it shows
// the visitor every batch: one table in memory, the batches of a file, or one process's share of them. A visitor boils
// the rows down to a summary that merges, and the fit then merges it with those of the other processes.

import type { Matrix } from "../../matrix/mod.ts";

/** A batch of samples, one in each row, and their targets. */
export interface Samples {
  x: Matrix;
  y: Float64Array;
  /** Whether the next batch overwrites x, so that a visitor must copy what it keeps. */
  isTransient?: boolean;
}

/** The processes that share the rows. Every one of them gets the same answers, so all take the same decisions. */
export interface Peers {
  /** The sum of everyone's values. */
  sum(values: Float64Array): Float64Array;
  /** Everyone's values, which may differ in length. */
  gather(values: Float64Array): Float64Array[];
  /** Everyone's text. */
  gatherText(text: string): string[];
}

/** A computation of a `Result` that reads its batches any number of times. Each `yield` is one pass. */
export type Passes<Result, Batch = Samples> = Generator<(batch: Batch) => void, Result, Peers>;

/** A process that has all the rows. */
export const ALONE: Peers = {
  sum: (values) => values,
  gather: (values) => [values],
  gatherText: (text) => [text],
};

/** The largest of everyone's values, element by element. */
export function largestOf(peers: Peers, values: Float64Array): Float64Array {
  return peers.gather(values).reduce((a, b) => a.map((value, j) => Math.max(value, b[j])));
}

/** Runs a computation on a single batch. */
export function runInMemory<Result, Batch>(passes: Passes<Result, Batch>, batch: Batch): Result {
  let state = passes.next(ALONE);
  while (!state.done) {
    state.value(batch);
    state = passes.next(ALONE);
  }
  return state.value;
}

/**
 * Runs a computation on the pieces that each batch is turned into. Those of the latest batch are gone through again, so
 * if they are an array, a single batch is converted only once.
 */
export function* splitting<Result, From, To>(
  piecesOf: (batch: From) => Iterable<To>,
  passes: Passes<Result, To>,
): Passes<Result, From> {
  let latest: { batch: From; pieces: Iterable<To> } | undefined;
  let state = passes.next(ALONE);
  while (!state.done) {
    const visit = state.value;
    const peers = yield (batch) => {
      if (latest?.batch !== batch) latest = { batch, pieces: piecesOf(batch) };
      for (const piece of latest.pieces) visit(piece);
    };
    state = passes.next(peers);
  }
  return state.value;
}

/** Runs a computation on converted batches. A single batch is converted only once. */
export function converting<Result, From, To>(
  convert: (batch: From) => To,
  passes: Passes<Result, To>,
): Passes<Result, From> {
  return splitting((batch: From) => [convert(batch)], passes);
}
