import { adviseHugePages, type CblasRoutines } from "../../ffi/mod.ts";
import { badArgument, checkChoice, checkInteger, checkOptions, messageOf } from "../core/mod.ts";
import { type Backend, type BackendName, createBackend, tsBackend } from "./backend.ts";
import type { Workspace } from "./workspace.ts";

export type { BackendName };

/** The options of {@linkcode configure}. */
export interface ConfigureOptions {
  /** Default: `SAURO_BACKEND`, or "auto", which takes the first of "native", "wasm" and "ts" that works. */
  backend?: BackendName | "auto";
  /** Threads for "wasm" (default 1) and for OpenBLAS (default: its own choice). */
  threads?: number;
  /** The CBLAS and LAPACKE libraries to load. Default: `SAURO_LIBRARY`, or the usual places. */
  library?: string | string[];
}

/** What {@linkcode backendInfo} reports. */
export interface BackendInfo {
  /** The backend in use. */
  name: BackendName;
  /** How many threads it computes on. */
  threads: number;
  /** The system libraries it loaded. */
  libraries: string[];
  /** Why a faster backend is not in use and how to get it; empty when there is none. */
  note: string;
}

const REQUESTS = ["auto", "native", "wasm", "ts"] as const;
const MAX_THREADS = 256;

/** Below this many floating-point operations, plain loops beat entering WebAssembly or a foreign library. */
const TINY_WORK = 2000;

/** Below this many, a factorisation's many small steps run faster in WebAssembly than as foreign, multithreaded calls. */
const SMALL_WORK = 16e6;

/** Room that every workspace has beyond its estimate, for alignment and for a few small blocks. */
const SLACK = 16384;

let active: Backend | undefined;
/** Calls of `configure` are numbered, so that of two that overlap the later one wins. */
let latestTicket = 0;
let activeTicket = 0;
let tiny: Backend | undefined;
let small: Backend | undefined;
let shortcuts = true;

function environment(variable: string): string | undefined {
  if (typeof Deno === "undefined") {
    return (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env?.[variable] ||
      undefined;
  }
  const readable = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return readable && Deno.env.get(variable) || undefined;
}

function select(options: ConfigureOptions): Backend {
  const request = options.backend ?? environment("SAURO_BACKEND") ?? "auto";
  checkChoice("configure", options.backend === undefined ? "SAURO_BACKEND" : "backend", request, REQUESTS);
  const library = options.library === undefined ? environment("SAURO_LIBRARY")?.split(",") : [options.library].flat();
  if (library?.length === 0 || library?.some((path) => typeof path !== "string" || path === "")) {
    throw badArgument("configure", "library", "a path or a list of paths", options.library);
  }
  return createBackend(request, library);
}

/** The backend in use, chosen on the first call. That choice never throws: a bad setting ends up in the note. */
export function activeBackend(): Backend {
  if (active) return active;
  try {
    active = select({});
  } catch (error) {
    active = createBackend("auto", undefined);
    active.note = `the environment's settings were not used (${messageOf(error).split("\n")[0]}). ${active.note}`
      .trim();
  }
  return active;
}

/**
 * Chooses the backend for every later call. An option left out takes its default, not its previous value. After a failure
 * the previous backend stays in use.
 *
 * @throws {BackendError} when a backend asked for by name is unavailable, with what was tried and the install command,
 * or when worker threads cannot be started.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { backendInfo, configure } from "@sauro/sci";
 * await configure({ backend: "wasm" });
 * assert.equal(backendInfo().name, "wasm");
 * ```
 */
export async function configure(options: ConfigureOptions = {}): Promise<void> {
  checkOptions("configure", options, ["backend", "threads", "library"]);
  if (options.threads !== undefined) checkInteger("configure", "threads", options.threads, 1, MAX_THREADS);
  const backend = select(options);
  const ticket = ++latestTicket;
  const starting = backend.useThreads(options.threads);
  // Only worker threads have to be waited for; without them the choice holds at once, awaited or not.
  if (backend.name === "wasm" && options.threads! > 1) await starting;
  if (ticket < activeTicket) return backend.threaded?.team.stop();
  active?.threaded?.team.stop();
  active = backend;
  activeTicket = ticket;
}

/** Describes the backend in use. */
export function backendInfo(): BackendInfo {
  const { name, threads, libraries, note } = activeBackend();
  return { name, threads, libraries: [...libraries], note };
}

/** Turns off the detours that tiny and small problems take, so that tests reach each backend with small cases too. */
export function setShortcuts(enabled: boolean): void {
  shortcuts = enabled;
}

/** Whether `work` floating-point operations are quickest in plain loops, whatever the backend. */
export function isTiny(work: number): boolean {
  return work <= (shortcuts ? TINY_WORK : 0);
}

/** The system's CBLAS, if it is in use and a call of `work` operations is worth making. It takes users' arrays uncopied. */
export function nativeBlas(work: number): CblasRoutines | undefined {
  return isTiny(work) ? undefined : activeBackend().blas;
}

/** The quickest kernels that work on callers' own arrays: the system's, or plain loops. They have no scratch space. */
export function inPlaceKernels(work: number): Workspace {
  return (isTiny(work) ? tiny ??= tsBackend() : activeBackend()).inPlace;
}

/** Whether a product of `work` operations repays copying its operands into a workspace. */
export function repaysCopies(work: number): boolean {
  return !isTiny(work) && !activeBackend().blas;
}

function quickestFor(work: number): Backend {
  if (isTiny(work)) return tiny ??= tsBackend();
  const backend = activeBackend();
  // With no library to try, "auto" is wasm, or ts where that is missing.
  return backend.blas && shortcuts && work < SMALL_WORK ? small ??= createBackend("auto", []) : backend;
}

/**
 * Runs `task` in a workspace with room for `size` doubles. `work` estimates its floating-point operations. Space that is
 * reserved but never touched costs nothing, so `size` can be generous. The heap must not outlive the task.
 */
export function withWorkspace<T>(caller: string, work: number, size: number, task: (ws: Workspace) => T): T {
  const backend = quickestFor(work);
  const ws = backend.acquire(caller, size + SLACK);
  try {
    return task(ws);
  } finally {
    backend.release(ws, size + SLACK);
  }
}

/** Readies a fresh array for being filled, and returns it. That takes FFI permission, and pays from 4 MiB. */
export function prepareFresh(array: Float64Array): Float64Array {
  const isWorthwhile = array.length >= 2 ** 19 && activeBackend().name !== "ts";
  if (isWorthwhile) adviseHugePages(array as Float64Array<ArrayBuffer>);
  return array;
}
