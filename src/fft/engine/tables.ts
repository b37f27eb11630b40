// A workspace keeps nothing between calls, so tables that are slow to compute are kept here and copied in.

import type { Workspace } from "../../backend/mod.ts";

const MAX_TABLES = 64;
/** The most doubles in all the tables together: 128 MiB. */
const MAX_CACHED = 2 ** 24;

/** From the least recently used to the most. */
const tables = new Map<string, Float64Array>();

/** How many tables are kept, and how many doubles they hold. */
export function cacheUse(): { tables: number; doubles: number } {
  let doubles = 0;
  for (const table of tables.values()) doubles += table.length;
  return { tables: tables.size, doubles };
}

function makeRoom(size: number): void {
  for (const oldest of tables.keys()) {
    if (tables.size < MAX_TABLES && cacheUse().doubles + size <= MAX_CACHED) return;
    tables.delete(oldest);
  }
}

/** Puts a table of `size` doubles in the workspace and gives its offset. Unless it was kept, `fill` writes it there. */
export function loadTable(ws: Workspace, key: string, size: number, fill: (offset: number) => void): number {
  const { offset } = ws.vector(size);
  const kept = tables.get(key);
  if (kept) {
    ws.heap.set(kept, offset);
    tables.delete(key);
    tables.set(key, kept);
    return offset;
  }
  fill(offset);
  if (size <= MAX_CACHED) {
    makeRoom(size);
    tables.set(key, ws.heap.slice(offset, offset + size));
  }
  return offset;
}
