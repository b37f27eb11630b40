import { type CblasRoutines, installHint, loadNative, type NativeLibraries } from "../../ffi/mod.ts";
import { BackendError, messageOf } from "../core/mod.ts";
import { blasThreads, setBlasThreads } from "./native/threads.ts";
import { NativeWorkspace } from "./native/workspace.ts";
import { SIMD } from "./wasm/blas.generated.ts";
import { SimdMemory } from "./wasm/memory.ts";
import type { ThreadedWorkspace } from "./wasm/threaded_workspace.ts";
import { WasmWorkspace } from "./wasm/workspace.ts";
import { Workspace } from "./workspace.ts";

/** The name of a backend. */
export type BackendName = "native" | "wasm" | "ts";

/** A workspace of more doubles than this (128 MiB) is kept only until the engine next collects its garbage. */
const RETAINED_SIZE = 2 ** 24;

/** A source of workspaces. It keeps one between calls, because fresh memory costs a page fault every 4 KiB. */
export class Backend {
  readonly name: BackendName;
  /** Why a faster backend is not in use. */
  note: string = "";
  libraries: readonly string[] = [];
  blas: CblasRoutines | undefined = undefined;
  /** The workspace that worker threads share, if they were asked for. */
  threaded: ThreadedWorkspace | undefined = undefined;
  /** Kernels for blocks in callers' own arrays. It has no room for blocks of its own. */
  readonly inPlace: Workspace;
  readonly #create: () => Workspace;
  readonly #createInArray: () => Workspace;
  #idle: Workspace | undefined;
  #large: WeakRef<Workspace> | undefined;

  /** `createInArray` makes the workspaces that are too big for the memory of those from `create`. */
  constructor(name: BackendName, create: () => Workspace, createInArray: () => Workspace = () => new Workspace()) {
    this.name = name;
    this.inPlace = createInArray();
    this.#create = create;
    this.#createInArray = createInArray;
  }

  get threads(): number {
    return this.blas ? blasThreads(this.blas) : this.threaded?.threads ?? 1;
  }

  /** Sets the number of threads, where the backend has any. Left out, it is 1 for wasm and OpenBLAS's own choice for native. */
  async useThreads(threads: number | undefined): Promise<void> {
    if (this.blas) {
      setBlasThreads(this.blas, threads);
    } else if (this.name === "wasm" && threads !== undefined && threads > 1) {
      const { ThreadedWorkspace } = await import("./wasm/threaded_workspace.ts");
      this.threaded = await ThreadedWorkspace.start(threads);
      this.#idle = this.threaded;
    }
  }

  /** A workspace with room for `size` doubles. A call made while one is in use, from a callback, gets another. */
  acquire(caller: string, size: number): Workspace {
    const isLarge = size > RETAINED_SIZE && !this.threaded;
    const kept = isLarge ? this.#large?.deref() : this.#idle;
    const ws = kept ?? this.#create();
    if (ws.reset(caller, size)) {
      if (isLarge) this.#large = undefined;
      else this.#idle = undefined;
      return ws;
    }
    const unbounded = this.#createInArray();
    unbounded.reset(caller, size);
    return unbounded;
  }

  /** Takes back what `acquire` gave for that `size`. */
  release(ws: Workspace, size: number): void {
    // The workers are bound to their memory, so that one stays whatever its size.
    if (ws === this.threaded) this.#idle = ws;
    else if (size > RETAINED_SIZE) this.#large = new WeakRef(ws);
    else this.#idle ??= ws;
  }
}

export function tsBackend(): Backend {
  return new Backend("ts", () => new Workspace());
}

/** Throws if the engine has no WebAssembly SIMD. */
function wasmBackend(): Backend {
  const backend = new Backend("wasm", () => new WasmWorkspace());
  backend.release(new WasmWorkspace(), 0);
  return backend;
}

/** A memory in which SIMD kernels run, if the engine has them and the system grants the address space. */
function optionalSimdMemory(): SimdMemory | undefined {
  try {
    const memory = new SimdMemory();
    memory.instantiate(SIMD);
    return memory;
  } catch {
    return undefined;
  }
}

function nativeBackend(libraries: NativeLibraries): Backend {
  const backend = new Backend(
    "native",
    () => new NativeWorkspace(libraries, optionalSimdMemory()),
    () => new NativeWorkspace(libraries),
  );
  backend.blas = libraries.blas;
  backend.libraries = libraries.paths;
  if (!libraries.lapack) {
    backend.note = `LAPACKE was not found, so Sauro's LAPACK runs over native BLAS: ${installHint()}`;
  }
  return backend;
}

/** The backend asked for by name, or a `BackendError`; for "auto", the fastest that works. */
export function createBackend(request: BackendName | "auto", library: readonly string[] | undefined): Backend {
  const notes: string[] = [];
  if (request === "native" || request === "auto") {
    const native = loadNative(library);
    if ("blas" in native) return nativeBackend(native);
    if (request === "native") {
      throw new BackendError(
        [`configure: ${native.reason}`, ...native.tried.map((line) => `  tried ${line}`)].join("\n"),
      );
    }
    notes.push(native.reason);
  } else notes.push(`"${request}" was chosen by name; "auto" picks the fastest backend`);
  let backend: Backend | undefined;
  try {
    if (request !== "ts") backend = wasmBackend();
  } catch (cause) {
    const reason = `this engine cannot run WebAssembly SIMD: ${messageOf(cause)}`;
    if (request === "wasm") throw new BackendError(`configure: ${reason}`, { cause });
    notes.push(reason);
  }
  backend ??= tsBackend();
  backend.note = notes.join("; ");
  return backend;
}
