import { CBLAS_SYMBOLS, cblasHasWideIntegers, type CblasRoutines } from "./cblas.ts";
import { LAPACKE_SYMBOLS, lapackeHasWideIntegers, type LapackeRoutines } from "./lapacke.ts";
import { mayLoad, openFirst, withSystemFolders } from "./library.ts";

/** The system's BLAS, and its LAPACKE if there is one. */
export interface NativeLibraries {
  blas: CblasRoutines;
  lapack: LapackeRoutines | undefined;
  paths: string[];
}

const WIDE_INTEGERS = "it is built with 64-bit integers";

/** The names and paths at which a CBLAS is looked for, in order. */
export function blasCandidates(): string[] {
  if (Deno.build.os === "windows") return ["libopenblas.dll", "openblas.dll"];
  if (Deno.build.os !== "darwin") {
    // On Fedora the plain name is the serial build, and the threaded ones have a letter more.
    return withSystemFolders(["libopenblasp.so.0", "libopenblaso.so.0", "libopenblas.so.0", "libflexiblas.so.3"]);
  }
  return [
    "/opt/homebrew/opt/openblas/lib/libopenblas.dylib",
    "/usr/local/opt/openblas/lib/libopenblas.dylib",
    "libopenblas.dylib",
    "/System/Library/Frameworks/Accelerate.framework/Accelerate",
  ];
}

function lapackeCandidates(): string[] {
  const { os } = Deno.build;
  return withSystemFolders([
    os === "windows" ? "liblapacke.dll" : os === "darwin" ? "liblapacke.dylib" : "liblapacke.so.3",
  ]);
}

/** How to install the libraries on this system. */
export function installHint(): string {
  const os = typeof Deno === "undefined" ? "linux" : Deno.build.os;
  if (os === "darwin") return "run `brew install openblas`";
  if (os === "windows") return "put libopenblas.dll on the PATH";
  return "run `sudo apt install libopenblas0 liblapacke` (Fedora: `sudo dnf install openblas-threads`; " +
    "Arch: `sudo pacman -S openblas`)";
}

/** Loads the libraries from `paths`, or from the usual places. On failure it says why, and lists what it tried. */
export function loadNative(paths?: readonly string[]): NativeLibraries | { reason: string; tried: string[] } {
  if (typeof Deno === "undefined") return { reason: "the native backend needs Deno", tried: [] };
  const tried: string[] = [];
  const candidates = paths ?? blasCandidates();
  const blas = openFirst(
    candidates,
    CBLAS_SYMBOLS,
    tried,
    (it) => cblasHasWideIntegers(it) ? WIDE_INTEGERS : undefined,
  );
  if (!blas) {
    const reason = candidates.some(mayLoad)
      ? `no usable BLAS was found${paths ? ` in ${paths.join(", ")}` : ""}: ${installHint()}`
      : `the native backend needs --allow-ffi and OpenBLAS: ${installHint()}`;
    return { reason, tried };
  }
  const lapack = openFirst(
    paths ?? [blas.path, ...lapackeCandidates()],
    LAPACKE_SYMBOLS,
    tried,
    (it) => lapackeHasWideIntegers(it) ? WIDE_INTEGERS : undefined,
  );
  return { blas: blas.symbols, lapack: lapack?.symbols, paths: [...new Set([blas.path, lapack?.path ?? blas.path])] };
}
