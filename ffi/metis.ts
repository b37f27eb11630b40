import { BackendError } from "../src/core/mod.ts";
import { type Opened, openFirst, withSystemFolders } from "./library.ts";

/** A graph in compressed rows. It must be symmetric, without loops or repeated edges, and have positive weights. */
export interface MetisInput {
  xadj: Int32Array;
  adjncy: Int32Array;
  vertexWeights: Int32Array;
  edgeWeights: Int32Array;
}

// nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part
const PARTITION = { parameters: Array<"buffer">(13).fill("buffer"), result: "i32" } as const;

const SYMBOLS = {
  METIS_SetDefaultOptions: { parameters: ["buffer"], result: "i32" },
  METIS_PartGraphKway: PARTITION,
  METIS_PartGraphRecursive: PARTITION,
} as const;

const OPTION_COUNT = 40;
const OK = 1;

type Routines = Opened<typeof SYMBOLS>["symbols"];

/** The size of `idx_t`, a choice of the build: the default options are OPTION_COUNT of them, all −1. */
function indexBytes(routines: Routines): number {
  const options = new Uint8Array(32 * OPTION_COUNT);
  routines.METIS_SetDefaultOptions(options);
  return options.indexOf(0) / OPTION_COUNT;
}

/** Eight bytes that read as `value`, to six digits, whether `real_t` is a float or a double. */
function eitherReal(value: number): Float64Array {
  const real = Float64Array.of(value);
  new Float32Array(real.buffer)[0] = value;
  return real;
}

/** The system's METIS 5. No options are passed, because their positions differ between versions 5.1 and 5.2. */
export class Metis {
  readonly #routines: Routines;
  readonly #wide: boolean;

  constructor(routines: Routines) {
    this.#routines = routines;
    this.#wide = indexBytes(routines) === 8;
  }

  /** The part of each vertex. `count` must be at least 2, and `tolerance`, the allowed ratio of loads, above 1. */
  partition(graph: MetisInput, count: number, recursive: boolean, tolerance: number): Int32Array {
    const indices = (values: Int32Array): Int32Array | BigInt64Array =>
      this.#wide ? BigInt64Array.from(values, BigInt) : values;
    const scalar = (value: number): Int32Array | BigInt64Array => indices(Int32Array.of(value));
    const size = graph.vertexWeights.length, parts = indices(new Int32Array(size));
    const name = recursive ? "METIS_PartGraphRecursive" : "METIS_PartGraphKway";
    const status = this.#routines[name](
      scalar(size),
      scalar(1),
      indices(graph.xadj),
      indices(graph.adjncy),
      indices(graph.vertexWeights),
      null,
      indices(graph.edgeWeights),
      scalar(count),
      null,
      eitherReal(tolerance),
      null,
      scalar(0),
      parts,
    );
    if (status !== OK) throw new BackendError(`${name} failed with status ${status} on a graph of ${size} vertices`);
    return parts instanceof Int32Array ? parts : Int32Array.from(parts, Number);
  }
}

function candidates(): string[] {
  const { os } = Deno.build;
  if (os === "windows") return ["metis.dll", "libmetis.dll"];
  return withSystemFolders(os === "darwin" ? ["libmetis.dylib"] : ["libmetis.so.5", "libmetis.so.0", "libmetis.so"]);
}

let loaded: { metis: Metis | undefined } | undefined;

/** The system's METIS, if it is installed and may be loaded. It looks only once. */
export function loadMetis(): Metis | undefined {
  if (typeof Deno === "undefined") return undefined;
  if (!loaded) {
    const library = openFirst(
      candidates(),
      SYMBOLS,
      [],
      (routines) => [4, 8].includes(indexBytes(routines)) ? undefined : "its integers have an unknown size",
    );
    loaded = { metis: library && new Metis(library.symbols) };
  }
  return loaded.metis;
}
