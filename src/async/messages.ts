// What passes between the pool and its workers. A Matrix crosses as its three fields, and a typed array as its bare buffer:
// Deno visits each element of an array that arrives, which takes longer than most of the calls.

import type { ConfigureOptions } from "../backend/mod.ts";
import { Matrix } from "../matrix/mod.ts";

/** A call of the `/linalg` function `name`. */
export interface Job {
  name: string;
  args: unknown[];
  configuration: ConfigureOptions;
}

/** Its result, or the name and message of its error. */
export type Outcome = { result: unknown } | { error: { name: string; message: string } };

/** A typed array on its way. It has its buffer to itself. */
interface PackedArray {
  buffer: ArrayBuffer;
  holdsIntegers: boolean;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function mapFields(record: Record<string, unknown>, change: (field: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, field]) => [key, change(field)]));
}

/** The value as it crosses, without its methods. Its buffers are added to `moving`, to go to the other thread uncopied. */
export function pack(value: unknown, moving: ArrayBuffer[]): unknown {
  if (value instanceof Float64Array || value instanceof Int32Array) {
    const ownsBuffer = value.byteLength === value.buffer.byteLength;
    const buffer = (ownsBuffer ? value : value.slice()).buffer as ArrayBuffer;
    moving.push(buffer);
    return { buffer, holdsIntegers: value instanceof Int32Array } satisfies PackedArray;
  }
  if (typeof value === "function") return undefined;
  return isRecord(value) ? mapFields(value, (field) => pack(field, moving)) : value;
}

/** The value that arrived, with its arrays and matrices restored. */
export function unpack(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if ("holdsIntegers" in value) {
    const { buffer, holdsIntegers } = value as unknown as PackedArray;
    return holdsIntegers ? new Int32Array(buffer) : new Float64Array(buffer);
  }
  const fields = mapFields(value, unpack);
  if (!(fields.data instanceof Float64Array)) return fields;
  return new Matrix(fields.rows as number, fields.cols as number, fields.data);
}
