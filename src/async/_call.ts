import { activeBackend, backendInfo, type ConfigureOptions } from "../backend/mod.ts";
import { badArgument, checkOptions, copyVector } from "../core/mod.ts";
import { asMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { isVector } from "../linear_systems/mod.ts";
import { submit } from "./pool.ts";

/** A copy that the worker can take over. */
function snapshot(caller: string, name: string, operand: MatrixLike | ArrayLike<number>): Matrix | Float64Array {
  if (isVector(operand)) return copyVector(caller, name, operand);
  const matrix = asMatrix(caller, name, operand);
  return matrix === operand ? matrix.clone() : matrix;
}

/** The backend in use. The pool is the source of parallelism, so each worker computes on one thread. */
function configuration(): ConfigureOptions {
  const { name, libraries } = backendInfo();
  return name === "native" ? { backend: name, threads: 1, library: libraries } : { backend: name };
}

/** Calls the `/linalg` function `name` on a worker, with the options among `keys`. */
export async function call<T, Options extends { signal?: AbortSignal }>(
  name: string,
  operands: (MatrixLike | ArrayLike<number>)[],
  options: Options,
  ...keys: (keyof Options & string)[]
): Promise<T> {
  checkOptions(name, options, [...keys, "signal"]);
  const { signal, ...rest } = options;
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw badArgument(name, "signal", "an AbortSignal", signal);
  }
  for (const [key, value] of Object.entries(rest)) {
    if (!["boolean", "number", "undefined"].includes(typeof value)) {
      throw badArgument(name, key, key === "tolerance" ? "a number" : "true or false", value);
    }
  }
  signal?.throwIfAborted();
  const args = [...operands.map((operand, i) => snapshot(name, "ab"[i], operand)), ...keys.length > 0 ? [rest] : []];
  return await submit({ name, args, configuration: configuration() }, activeBackend().blas, signal) as T;
}
