import { ArgumentError, messageOf } from "../core/mod.ts";
import { checkPath } from "./_path.ts";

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
