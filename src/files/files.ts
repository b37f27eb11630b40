import { ArgumentError, badArgument, messageOf } from "../core/mod.ts";

function checkPath(caller: string, path: string | URL): void {
  if (path instanceof URL ? path.protocol !== "file:" : typeof path !== "string" || path === "") {
    throw badArgument(caller, "path", "a file name or a file: URL", path instanceof URL ? path.href : path);
  }
}

/** Reads a whole file. A failure is an `ArgumentError` whose `cause` is the system's error. */
export async function readBytes(caller: string, path: string | URL): Promise<Uint8Array> {
  checkPath(caller, path);
  const { readFile } = await import("node:fs/promises");
  try {
    const { buffer, byteOffset, byteLength } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, byteLength);
  } catch (cause) {
    throw new ArgumentError(`${caller}: cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}

/** Writes under a temporary name and renames, so that a failure never leaves a damaged file at `path`. */
export async function writeAtomically(caller: string, path: string | URL, content: string | Uint8Array): Promise<void> {
  checkPath(caller, path);
  const { rename, rm, writeFile } = await import("node:fs/promises");
  const target = typeof path === "string" ? path : (await import("node:url")).fileURLToPath(path);
  const temporary = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  try {
    await writeFile(temporary, content);
    await rename(temporary, target);
  } catch (cause) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new ArgumentError(`${caller}: cannot write ${target}: ${messageOf(cause)}`, { cause });
  }
}
