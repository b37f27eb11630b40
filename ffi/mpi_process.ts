// What the C library knows of how a launcher started this process.

import { type Opened, openFirst } from "./library.ts";

const SYMBOLS = {
  getenv: { parameters: ["buffer"], result: "pointer" },
  sched_getaffinity: { parameters: ["i32", "usize", "buffer"], result: "i32", optional: true },
} as const;

const MAX_CORES = 4096;

let opened: Opened<typeof SYMBOLS> | undefined;

function systemLibrary(): Opened<typeof SYMBOLS>["symbols"] | undefined {
  opened ??= openFirst(["libc.so.6", "libSystem.dylib"], SYMBOLS, []);
  return opened?.symbols;
}

/** Whether a variable is set, for a program that may load libraries but was not allowed its environment. */
export function hasVariable(name: string): boolean {
  return Boolean(systemLibrary()?.getenv(new TextEncoder().encode(`${name}\0`)));
}

/** A text that is the same for processes which may run on the same cores; empty where the system does not tell. */
export function coreSetKey(): string {
  const mask = new Uint32Array(MAX_CORES / 32);
  const status = systemLibrary()?.sched_getaffinity?.(0, BigInt(mask.byteLength), mask);
  return status === 0 ? mask.subarray(0, mask.findLastIndex((word) => word !== 0) + 1).join() : "";
}
