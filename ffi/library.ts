import { messageOf } from "../src/core/mod.ts";

/** A library that loaded, and the name or path it loaded under. */
export interface Opened<S extends Deno.ForeignLibraryInterface> {
  path: string;
  symbols: Deno.DynamicLibrary<S>["symbols"];
}

/** Whether `path`, or without one any library, may be loaded. It never prompts. */
export function mayLoad(path?: string): boolean {
  if (typeof Deno === "undefined" || typeof Deno.dlopen !== "function") return false;
  // The system resolves a bare name, so only unscoped permission covers it.
  const scope = path !== undefined && /[\\/]/.test(path) ? { path } : {};
  return Deno.permissions.querySync({ name: "ffi", ...scope }).state === "granted";
}

/**
 * Opens the first candidate that is permitted, has the symbols and draws no objection, adding to `failures` why each
 * earlier one was passed over. Libraries are never closed: unloading OpenBLAS under its own threads can crash.
 */
export function openFirst<const S extends Deno.ForeignLibraryInterface>(
  candidates: readonly string[],
  symbols: S,
  failures: string[],
  objection?: (symbols: Opened<S>["symbols"]) => string | undefined,
): Opened<S> | undefined {
  for (const path of candidates) {
    try {
      if (!mayLoad(path)) {
        failures.push(`${path}: no FFI permission`);
        continue;
      }
      const library = Deno.dlopen(path, symbols);
      const reason = objection?.(library.symbols);
      if (reason === undefined) return { path, symbols: library.symbols };
      failures.push(`${path}: ${reason}`);
    } catch (error) {
      failures.push(`${path}: ${messageOf(error).split("\n")[0]}`);
    }
  }
  return undefined;
}

/** Each name as it is, for the system to resolve, and then in the usual folders, which scoped permission may cover. */
export function withSystemFolders(names: readonly string[]): string[] {
  const folders = Deno.build.os === "darwin"
    ? ["/opt/homebrew/lib", "/usr/local/lib"]
    : Deno.build.os === "windows"
    ? []
    : [`/usr/lib/${Deno.build.arch}-linux-gnu`, "/usr/lib64", "/usr/lib"];
  return names.flatMap((name) => [name, ...folders.map((folder) => `${folder}/${name}`)]);
}
