import type { MpiLibrary } from "../../ffi/mod.ts";
import { BackendError } from "../core/mod.ts";
import { CALLS, describeCall, type Network, type Notice } from "./_transport.ts";
import type { Reduction } from "./cluster.ts";

const THREAD_FUNNELED = 1;
const NOTICE_TAG = 0;
const MESSAGE_TAG = 1;
const NOTICE_NUMBERS = 4;
const NOTICE_BYTES = 8 * NOTICE_NUMBERS;
// More than an MPI_Status, an MPI_Request and a host's name take in either family.
const STATUS_BYTES = 64;
const REQUEST_BYTES = 16;
const NAME_BYTES = 1024;
const SPIN_MILLISECONDS = 1;
const NAP_MILLISECONDS = 0.2;

const END: Notice = { call: "end", argument: 0, length: 0, flag: false };

function encode({ call, argument, length, flag }: Notice): number[] {
  return [CALLS.indexOf(call), argument, length, Number(flag)];
}

function decode([call, argument, length, flag]: Float64Array): Notice {
  return { call: CALLS[call], argument, length, flag: flag === 1 };
}

function succeed(code: number): void {
  if (code !== 0) throw new BackendError(`Cluster: MPI failed with the error code ${code}`);
}

/** The transport over an MPI library, which it starts. */
export class MpiNetwork implements Network {
  readonly rank: number;
  readonly size: number;
  readonly #mpi: MpiLibrary["routines"];
  readonly #handles: MpiLibrary["handles"];
  readonly #integer = new Int32Array(1);
  readonly #status = new Uint8Array(STATUS_BYTES);
  // MPI uses these between calls. Arrays over explicit buffers lie outside the engine's heap, and never move.
  readonly #request = new Uint8Array(new ArrayBuffer(REQUEST_BYTES));
  readonly #ownNotice = new Float64Array(new ArrayBuffer(NOTICE_BYTES));
  readonly #allNotices: Float64Array;
  readonly #alarm = new Int32Array(new SharedArrayBuffer(4));
  /** The ranks whose last message has come. */
  readonly #ended = new Set<number>();
  /** A rank that ended while the others made a call. No exchange can be completed after that. */
  #deserter: number | undefined;

  constructor({ routines, handles }: MpiLibrary) {
    this.#mpi = routines;
    this.#handles = handles;
    if (this.#ask(routines.MPI_Initialized(this.#integer))) {
      throw new BackendError("joinCluster: MPI was already started, by other code or by another copy of Sauro");
    }
    succeed(routines.MPI_Init_thread(null, null, THREAD_FUNNELED, this.#integer));
    this.rank = this.#ask(routines.MPI_Comm_rank(handles.world, this.#integer));
    this.size = this.#ask(routines.MPI_Comm_size(handles.world, this.#integer));
    this.#allNotices = new Float64Array(new ArrayBuffer(NOTICE_BYTES * this.size));
  }

  /** The name of this rank's machine. */
  get host(): string {
    const name = new Uint8Array(NAME_BYTES);
    const length = this.#ask(this.#mpi.MPI_Get_processor_name(name, this.#integer));
    return new TextDecoder().decode(name.subarray(0, length));
  }

  exchange(notice: Notice, whileWaiting?: () => void): Notice[] {
    if (this.#deserter !== undefined) throw new BackendError(`Cluster: ${describeCall(this.#deserter, END)}`);
    const { byte, world } = this.#handles;
    const all = this.#allNotices;
    this.#ownNotice.set(encode(notice));
    succeed(
      this.#mpi.MPI_Iallgather(this.#ownNotice, NOTICE_BYTES, byte, all, NOTICE_BYTES, byte, world, this.#request),
    );
    this.#waitUntil(() => {
      whileWaiting?.();
      return this.#ask(this.#mpi.MPI_Test(this.#request, this.#integer, this.#status)) !== 0;
    });
    const notices = Array.from({ length: this.size }, (_, rank) => decode(all.subarray(NOTICE_NUMBERS * rank)));
    const ender = notices.findIndex(({ call }) => call === "end");
    if (ender >= 0) this.#deserter = ender;
    return notices;
  }

  allReduce(values: Float64Array, reduction: Reduction): Float64Array {
    const { double, world } = this.#handles;
    const result = new Float64Array(values.length);
    if (values.length === 0) return result;
    succeed(this.#mpi.MPI_Allreduce(values, result, values.length, double, this.#handles[reduction], world));
    return result;
  }

  broadcast(bytes: Uint8Array, root: number): void {
    if (bytes.length === 0) return;
    succeed(this.#mpi.MPI_Bcast(bytes, bytes.length, this.#handles.byte, root, this.#handles.world));
  }

  gather(bytes: Uint8Array, lengths: readonly number[], root: number | undefined): Uint8Array {
    const { byte, world } = this.#handles;
    const offsets = new Int32Array(this.size + 1);
    lengths.forEach((length, rank) => offsets[rank + 1] = offsets[rank] + length);
    const joined = new Uint8Array(root === undefined || root === this.rank ? offsets[this.size] : 0);
    if (offsets[this.size] === 0) return joined;
    const data = [bytes, bytes.length, byte, joined, Int32Array.from(lengths), offsets, byte] as const;
    succeed(
      root === undefined ? this.#mpi.MPI_Allgatherv(...data, world) : this.#mpi.MPI_Gatherv(...data, root, world),
    );
    return joined;
  }

  send(notice: Notice, bytes: Uint8Array, to: number): void {
    const { byte, world } = this.#handles;
    succeed(this.#mpi.MPI_Send(Float64Array.from(encode(notice)), NOTICE_BYTES, byte, to, NOTICE_TAG, world));
    if (bytes.length > 0) succeed(this.#mpi.MPI_Send(bytes, bytes.length, byte, to, MESSAGE_TAG, world));
  }

  receive(from: number): { notice: Notice; bytes: Uint8Array } {
    if (this.#ended.has(from)) return { notice: END, bytes: new Uint8Array(0) };
    const { byte, world } = this.#handles;
    const numbers = new Float64Array(NOTICE_NUMBERS);
    this.#waitUntil(() => this.#hasMessage(from));
    succeed(this.#mpi.MPI_Recv(numbers, NOTICE_BYTES, byte, from, NOTICE_TAG, world, this.#status));
    const notice = decode(numbers);
    const bytes = new Uint8Array(notice.length);
    if (bytes.length > 0) {
      succeed(this.#mpi.MPI_Recv(bytes, bytes.length, byte, from, MESSAGE_TAG, world, this.#status));
    }
    if (notice.call === "end") this.#ended.add(from);
    return { notice, bytes };
  }

  /** Tells the others that this rank has ended, and stops MPI once they all have. It throws if one still needs it. */
  leave(): void {
    const others = Array.from({ length: this.size }, (_, rank) => rank).filter((rank) => rank !== this.rank);
    const expectEnd = (from: number): void => {
      if (this.receive(from).notice.call === "end") return;
      throw new BackendError(`Cluster: rank ${this.rank} has ended without receiving a message from rank ${from}`);
    };
    for (const rank of others) this.send(END, new Uint8Array(0), rank);
    const notices = this.exchange(END, () => others.filter((rank) => this.#hasMessage(rank)).forEach(expectEnd));
    const busy = notices.findIndex(({ call }) => call !== "end");
    if (busy >= 0) {
      throw new BackendError(`Cluster: ${describeCall(this.rank, END)}, but ${describeCall(busy, notices[busy])}`);
    }
    others.forEach(expectEnd);
    succeed(this.#mpi.MPI_Finalize());
  }

  /** The integer that a call with this status has just given. */
  #ask(code: number): number {
    succeed(code);
    return this.#integer[0];
  }

  #hasMessage(from: number): boolean {
    return this.#ask(this.#mpi.MPI_Iprobe(from, NOTICE_TAG, this.#handles.world, this.#integer, this.#status)) !== 0;
  }

  /** MPI's own waits spin, which would take a core from the ranks that are still at work. */
  #waitUntil(isDone: () => boolean): void {
    const start = performance.now();
    while (!isDone()) {
      if (performance.now() - start > SPIN_MILLISECONDS) Atomics.wait(this.#alarm, 0, 0, NAP_MILLISECONDS);
    }
  }
}
