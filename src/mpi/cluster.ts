/** What ranks send each other: numbers, or text such as JSON. */
export type Message = ArrayLike<number> | string;

/** A message as it arrives: text as text, and numbers as a `Float64Array`. */
export type Received<Sent extends Message> = Sent extends string ? string : Float64Array;

/** How {@linkcode Cluster.allReduce} combines the numbers of the ranks. */
export type Reduction = "sum" | "product" | "min" | "max";

/**
 * The processes that run this program together. Every method waits until it is done. All ranks must make the same calls
 * in the same order, but for `send` and `receive`; if they do not, or one has ended, the call is a `BackendError`.
 */
export interface Cluster {
  /** The number of this process, from 0. */
  readonly rank: number;
  /** How many processes there are. */
  readonly size: number;
  /** Waits until every rank has come here. */
  barrier(): void;
  /** Combines the ranks' vectors, which have one length, element by element. Every rank gets the result. NaN spreads. */
  allReduce(values: ArrayLike<number>, reduction: Reduction): Float64Array;
  /** Gives every rank the message of `root`, by default rank 0. What the others pass is not looked at. */
  broadcast<Sent extends Message>(message: Sent | undefined, root?: number): Received<Sent>;
  /** Gives `root`, by default rank 0, the message of each rank in order, and the others undefined. Lengths may differ. */
  gather<Sent extends Message>(message: Sent, root?: number): Received<Sent>[] | undefined;
  /** Gives every rank the message of each rank in order. Lengths may differ. */
  allGather<Sent extends Message>(message: Sent): Received<Sent>[];
  /** Sends a message to another rank. It may wait until that rank receives it. */
  send(message: Message, to: number): void;
  /** The next message that another rank sent to this one. */
  receive(from: number): Float64Array | string;
}
