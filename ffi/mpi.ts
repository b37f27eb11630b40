// The two families of MPI have the same functions but not the same handles: MPICH's are integers that its ABI fixes, and
// Open MPI's are the addresses of statics.

import { openFirst, withSystemFolders } from "./library.ts";

/** A family of MPI libraries with one ABI. */
export type MpiFamily = "MPICH" | "Open MPI";

/** A communicator, a type of data or an operation. */
export type MpiHandle = number | Deno.PointerValue;

type Bytes = ArrayBufferView | null;
type Layout = [count: number, type: MpiHandle];
type Layouts = [counts: Int32Array, offsets: Int32Array, type: MpiHandle];

/** The functions that Sauro calls. Each returns 0, or an error code. */
export interface MpiRoutines {
  MPI_Initialized(flag: Int32Array): number;
  MPI_Init_thread(argc: null, argv: null, required: number, provided: Int32Array): number;
  MPI_Finalize(): number;
  MPI_Comm_rank(world: MpiHandle, rank: Int32Array): number;
  MPI_Comm_size(world: MpiHandle, size: Int32Array): number;
  MPI_Get_processor_name(name: Uint8Array, length: Int32Array): number;
  MPI_Iallgather(...args: [Bytes, ...Layout, Bytes, ...Layout, world: MpiHandle, request: Bytes]): number;
  MPI_Test(request: Bytes, flag: Int32Array, status: Bytes): number;
  MPI_Iprobe(from: number, tag: number, world: MpiHandle, flag: Int32Array, status: Bytes): number;
  MPI_Allreduce(...args: [Bytes, Bytes, ...Layout, operation: MpiHandle, world: MpiHandle]): number;
  MPI_Bcast(...args: [Bytes, ...Layout, root: number, world: MpiHandle]): number;
  MPI_Gatherv(...args: [Bytes, ...Layout, Bytes, ...Layouts, root: number, world: MpiHandle]): number;
  MPI_Allgatherv(...args: [Bytes, ...Layout, Bytes, ...Layouts, world: MpiHandle]): number;
  MPI_Send(...args: [Bytes, ...Layout, to: number, tag: number, world: MpiHandle]): number;
  MPI_Recv(...args: [Bytes, ...Layout, from: number, tag: number, world: MpiHandle, status: Bytes]): number;
}

/** A loaded MPI library. */
export interface MpiLibrary {
  path: string;
  routines: MpiRoutines;
  handles: Record<"world" | "byte" | "double" | "sum" | "product" | "min" | "max", MpiHandle>;
}

const MPICH_HANDLES: MpiLibrary["handles"] = {
  world: 0x44000000,
  byte: 0x4c00010d,
  double: 0x4c00080b,
  max: 0x58000001,
  min: 0x58000002,
  sum: 0x58000003,
  product: 0x58000004,
};

const OPEN_MPI_STATICS = {
  world: { name: "ompi_mpi_comm_world", type: "pointer" },
  byte: { name: "ompi_mpi_byte", type: "pointer" },
  double: { name: "ompi_mpi_double", type: "pointer" },
  max: { name: "ompi_mpi_op_max", type: "pointer" },
  min: { name: "ompi_mpi_op_min", type: "pointer" },
  sum: { name: "ompi_mpi_op_sum", type: "pointer" },
  product: { name: "ompi_mpi_op_prod", type: "pointer" },
} as const;

const LIBRARY_NAMES: Record<MpiFamily, Record<"darwin" | "other", readonly string[]>> = {
  "MPICH": { darwin: ["libmpi.12.dylib"], other: ["libmpich.so.12", "libmpi.so.12"] },
  "Open MPI": { darwin: ["libmpi.40.dylib"], other: ["libmpi.so.40"] },
};

function signatures(handle: "i32" | "pointer"): Record<keyof MpiRoutines, Deno.ForeignFunction> {
  const taking = (...parameters: Deno.NativeType[]): Deno.ForeignFunction => ({ parameters, result: "i32" });
  const data = ["buffer", "i32", handle] as const;
  const pieces = ["buffer", "buffer", "buffer", handle] as const;
  return {
    MPI_Initialized: taking("buffer"),
    MPI_Init_thread: taking("pointer", "pointer", "i32", "buffer"),
    MPI_Finalize: taking(),
    MPI_Comm_rank: taking(handle, "buffer"),
    MPI_Comm_size: taking(handle, "buffer"),
    MPI_Get_processor_name: taking("buffer", "buffer"),
    MPI_Iallgather: taking(...data, ...data, handle, "buffer"),
    MPI_Test: taking("buffer", "buffer", "buffer"),
    MPI_Iprobe: taking("i32", "i32", handle, "buffer", "buffer"),
    MPI_Allreduce: taking("buffer", ...data, handle, handle),
    MPI_Bcast: taking(...data, "i32", handle),
    MPI_Gatherv: taking(...data, ...pieces, "i32", handle),
    MPI_Allgatherv: taking(...data, ...pieces, handle),
    MPI_Send: taking(...data, "i32", "i32", handle),
    MPI_Recv: taking(...data, "i32", "i32", handle, "buffer"),
  };
}

/** Loads the system's library of one family, without starting it. It adds to `failures` why each candidate would not do. */
export function loadMpi(family: MpiFamily, failures: string[]): MpiLibrary | undefined {
  const candidates = withSystemFolders(LIBRARY_NAMES[family][Deno.build.os === "darwin" ? "darwin" : "other"]);
  if (family === "MPICH") {
    const opened = openFirst(candidates, signatures("i32"), failures);
    return opened && { path: opened.path, routines: opened.symbols as unknown as MpiRoutines, handles: MPICH_HANDLES };
  }
  const opened = openFirst(candidates, { ...signatures("pointer"), ...OPEN_MPI_STATICS }, failures);
  return opened && { path: opened.path, routines: opened.symbols as unknown as MpiRoutines, handles: opened.symbols };
}
