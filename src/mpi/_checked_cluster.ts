import { ArgumentError, asVector, BackendError, checkChoice, checkInteger, DimensionError } from "../core/mod.ts";
import { MAX_BYTES, pack, unpack } from "./_packet.ts";
import { type Call, describeCall, type Network, type Notice, type Transport } from "./_transport.ts";
import type { Cluster, Message, Received, Reduction } from "./cluster.ts";

const REDUCTIONS: readonly Reduction[] = ["sum", "product", "min", "max"];

/** A cluster that validates each call, on this rank and against the others, before MPI sees it. */
export class CheckedCluster implements Cluster {
  readonly #transport: Transport;

  constructor(transport: Transport | Network) {
    this.#transport = transport;
  }

  get rank(): number {
    return this.#transport.rank;
  }

  get size(): number {
    return this.#transport.size;
  }

  barrier(): void {
    this.#agree({ call: "barrier", argument: 0, length: 0, flag: false });
  }

  allReduce(values: ArrayLike<number>, reduction: Reduction): Float64Array {
    const caller = "Cluster.allReduce";
    const own = asVector(caller, "values", values);
    checkChoice(caller, "reduction", reduction, REDUCTIONS);
    const argument = REDUCTIONS.indexOf(reduction);
    const notices = this.#agree({ call: "allReduce", argument, length: own.byteLength, flag: own.includes(NaN) });
    const odd = notices.findIndex(({ length }) => length !== own.byteLength);
    if (odd >= 0) {
      const length = notices[odd].length / own.BYTES_PER_ELEMENT;
      throw new DimensionError(
        `${caller}: values has length ${own.length} on rank ${this.rank}, but ${length} on rank ${odd}`,
      );
    }
    const result = this.#transport.allReduce(own, reduction);
    if (!notices.some(({ flag }) => flag)) return result;
    // MPI's minimum and maximum keep or drop a NaN by the order in which they meet it.
    const missingCounts = this.#transport.allReduce(own.map((value) => Number.isNaN(value) ? 1 : 0), "sum");
    return result.map((value, i) => missingCounts[i] > 0 ? NaN : value);
  }

  broadcast<Sent extends Message>(message: Sent | undefined, root: number = 0): Received<Sent> {
    const caller = "Cluster.broadcast";
    checkInteger(caller, "root", root, 0, this.size - 1);
    const own = pack(caller, this.rank === root ? message! : "");
    const notices = this.#agree({ call: "broadcast", argument: root, length: own.bytes.length, flag: own.isText });
    const bytes = this.rank === root ? own.bytes : new Uint8Array(notices[root].length);
    this.#transport.broadcast(bytes, root);
    return unpack({ bytes, isText: notices[root].flag }) as Received<Sent>;
  }

  gather<Sent extends Message>(message: Sent, root: number = 0): Received<Sent>[] | undefined {
    checkInteger("Cluster.gather", "root", root, 0, this.size - 1);
    return this.#gather("gather", message, root);
  }

  allGather<Sent extends Message>(message: Sent): Received<Sent>[] {
    return this.#gather("allGather", message, undefined)!;
  }

  send(message: Message, to: number): void {
    const caller = "Cluster.send";
    const { bytes, isText } = pack(caller, message);
    this.#networkTo(caller, "to", to).send(
      { call: "send", argument: 0, length: bytes.length, flag: isText },
      bytes,
      to,
    );
  }

  receive(from: number): Float64Array | string {
    const caller = "Cluster.receive";
    const { notice, bytes } = this.#networkTo(caller, "from", from).receive(from);
    if (notice.call === "send") return unpack({ bytes, isText: notice.flag });
    throw new BackendError(`${caller}: rank ${this.rank} waits for a message, but ${describeCall(from, notice)}`);
  }

  #networkTo(caller: string, name: string, other: number): Network {
    checkInteger(caller, name, other, 0, this.size - 1);
    if (other === this.rank) {
      throw new ArgumentError(`${caller}: ${name} must be another rank, but is ${other}, this one`);
    }
    return this.#transport as Network;
  }

  #gather<Sent extends Message>(call: Call, message: Sent, root: number | undefined): Received<Sent>[] | undefined {
    const caller = `Cluster.${call}`;
    const own = pack(caller, message);
    const notices = this.#agree({ call, argument: root ?? 0, length: own.bytes.length, flag: own.isText });
    const lengths = notices.map(({ length }) => length);
    const total = lengths.reduce((sum, length) => sum + length);
    if (total > MAX_BYTES) {
      throw new ArgumentError(`${caller}: the messages have ${total} bytes in all, but the limit is ${MAX_BYTES}`);
    }
    const joined = this.#transport.gather(own.bytes, lengths, root);
    if (root !== undefined && root !== this.rank) return undefined;
    let end = 0;
    return notices.map(({ length, flag }) => {
      end += length;
      return unpack({ bytes: joined.subarray(end - length, end), isText: flag }) as Received<Sent>;
    });
  }

  /** The notices of all ranks, which are then known to make the same call. If they do not, all of them throw. */
  #agree(own: Notice): Notice[] {
    const notices = this.#transport.exchange(own);
    const caller = `Cluster.${own.call}`;
    const stray = notices.findIndex(({ call }) => call !== own.call);
    if (stray >= 0) {
      throw new BackendError(`${caller}: ${describeCall(this.rank, own)}, but ${describeCall(stray, notices[stray])}`);
    }
    const odd = notices.findIndex(({ argument }) => argument !== own.argument);
    if (odd < 0) return notices;
    const name = own.call === "allReduce" ? "reduction" : "root";
    throw new BackendError(`${caller}: ${name} must be the same on every rank, but differs on ${this.rank} and ${odd}`);
  }
}
