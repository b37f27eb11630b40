import type { FileHandle } from "node:fs/promises";

/** Opens a file. The handles of an older Deno lack some methods, which are made up from the functions on descriptors. */
export async function openHandle(path: string | URL, flags: string | number, mode?: number): Promise<FileHandle> {
  const { open } = await import("node:fs/promises");
  const { fstatSync, fsyncSync, ftruncateSync } = await import("node:fs");
  const file = await open(path, flags, mode);
  const later = <T>(step: () => T) => (): Promise<T> => Promise.resolve().then(step);
  file.stat ??= later(() => fstatSync(file.fd)) as FileHandle["stat"];
  file.sync ??= later(() => fsyncSync(file.fd));
  file.truncate ??= later(() => ftruncateSync(file.fd));
  return file;
}
