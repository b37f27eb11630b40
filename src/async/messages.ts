// What passes between the pool and its workers. A Matrix crosses as its three fields.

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

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !ArrayBuffer.isView(value);

/** The buffers within a value, which move to the other thread uncopied. */
export function buffersOf(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return isRecord(value) ? Object.values(value).flatMap(buffersOf) : [];
}

/** The value that arrived, with its matrices restored. */
export function revive(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (value.data instanceof Float64Array) return new Matrix(value.rows as number, value.cols as number, value.data);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, revive(part)]));
}
