import { asVector, checkFits } from "../core/mod.ts";
import type { Message } from "./cluster.ts";

/** MPI counts in 32-bit integers. */
export const MAX_BYTES = 2 ** 31 - 1;

/** A message as bytes. */
export interface Packet {
  bytes: Uint8Array;
  isText: boolean;
}

/** Validates a message, and gives its bytes. */
export function pack(caller: string, message: Message): Packet {
  if (typeof message === "string") return { bytes: new TextEncoder().encode(message), isText: true };
  const values = asVector(caller, "message", message);
  checkFits(caller, "the message", values.length, Math.floor(MAX_BYTES / values.BYTES_PER_ELEMENT));
  return { bytes: new Uint8Array(values.buffer, values.byteOffset, values.byteLength), isText: false };
}

/** The message in a packet, which shares nothing with it. */
export function unpack({ bytes, isText }: Packet): Float64Array | string {
  return isText ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes) : new Float64Array(bytes.slice().buffer);
}
