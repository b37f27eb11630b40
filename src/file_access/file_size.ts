import { ArgumentError, messageOf } from "../core/mod.ts";
import { checkPath } from "./_path.ts";

/** The length of a file as it is stored, without opening it. A pipe has none. */
export async function fileSize(caller: string, path: string | URL): Promise<number | undefined> {
  checkPath(caller, path);
  const { stat } = await import("node:fs/promises");
  try {
    const status = await stat(path);
    return status.isFile() ? status.size : undefined;
  } catch (cause) {
    throw new ArgumentError(`${caller}: cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}
