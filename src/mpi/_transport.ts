import type { Reduction } from "./cluster.ts";

/** What a rank announces before a call, so that calls which do not match are found before any of them can hang. */
export interface Notice {
  call: Call;
  /** The root, or the place of the reduction in its list. */
  argument: number;
  /** The length of what the rank brings, in bytes. */
  length: number;
  /** For a message, whether it is text; for a reduction, whether there is a NaN. */
  flag: boolean;
}

/** The calls that ranks announce. Ending the program is one. */
export const CALLS = ["barrier", "allReduce", "broadcast", "gather", "allGather", "send", "end"] as const;

export type Call = (typeof CALLS)[number];

/** Moves bytes between ranks. It checks nothing. */
export interface Transport {
  readonly rank: number;
  readonly size: number;
  /** Every rank's notice, once all have given theirs. */
  exchange(notice: Notice): Notice[];
  allReduce(values: Float64Array, reduction: Reduction): Float64Array;
  /** Fills `bytes` with those of the root. */
  broadcast(bytes: Uint8Array, root: number): void;
  /** The bytes of all ranks, one after another, on the root, or on every rank if there is no root. */
  gather(bytes: Uint8Array, lengths: readonly number[], root: number | undefined): Uint8Array;
}

/** A transport between several ranks, which can also pass messages from one to another. */
export interface Network extends Transport {
  send(notice: Notice, bytes: Uint8Array, to: number): void;
  receive(from: number): { notice: Notice; bytes: Uint8Array };
}

/** The transport of a program that runs alone. */
export const ALONE: Transport = {
  rank: 0,
  size: 1,
  exchange: (notice) => [notice],
  allReduce: (values) => values.slice(),
  broadcast: () => {},
  gather: (bytes) => bytes,
};

/** What a rank is doing, as in "rank 2 calls barrier". */
export function describeCall(rank: number, { call }: Notice): string {
  return call === "end" ? `rank ${rank} has ended` : `rank ${rank} calls ${call}`;
}
