/** A file that is open for reading. */
export interface ReadableFile {
  /** The length of a regular file; 0 for anything else. */
  readonly size: number;
  /** Reads some bytes from `position`, or without one from where the last read ended. It gives 0 at the end. */
  read(target: Uint8Array, position: number | undefined): Promise<number>;
  close(): Promise<void>;
}

async function openWithNode(path: string | URL): Promise<ReadableFile> {
  const { open } = await import("node:fs/promises");
  const file = await open(path, "r");
  const status = await file.stat();
  return {
    size: status.isFile() ? status.size : 0,
    read: async (target, position) => (await file.read(target, 0, target.length, position ?? null)).bytesRead,
    close: () => file.close(),
  };
}

async function openWithDeno(path: string | URL): Promise<ReadableFile> {
  const file = await Deno.open(path);
  const status = await file.stat();
  const readNow = async (target: Uint8Array, position: number | undefined): Promise<number> => {
    if (position !== undefined) file.seekSync(position, Deno.SeekMode.Start);
    return await file.read(target) ?? 0;
  };
  // The file has one position, so reads take turns.
  let lastRead: Promise<unknown> = Promise.resolve();
  return {
    size: status.isFile ? status.size : 0,
    read(target, position): Promise<number> {
      const count = lastRead.then(() => readNow(target, position));
      lastRead = count.catch(() => {});
      return count;
    },
    close: () => lastRead.then(() => file.close()),
  };
}

/** Opens a file. Deno has node:fs too, but loading it takes megabytes, as much as a large table. */
export function openForReading(path: string | URL): Promise<ReadableFile> {
  return typeof Deno === "undefined" ? openWithNode(path) : openWithDeno(path);
}
