// gzip (RFC 1952). A file may be several members, one after another, as `cat a.gz b.gz` and bgzip make. The web's
// DecompressionStream is bound to refuse those, so it serves only where node:zlib does not.

import type { Gunzip } from "node:zlib";
import { ChunkQueue, joinChunks, type NextChunk, queueOf } from "./_chunk_queue.ts";
import { inflate, reportingDamage } from "./_inflate.ts";

const PACKED_STEP_BYTES = 2 ** 18;
const UNPACKED_STEP_BYTES = 2 ** 18;

let zlib: ReturnType<typeof loadZlib> | undefined;

/** Whether bytes start as a gzip file does. */
export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** Gives the unpacker one step after another, each when it has finished the last. */
async function feed(unpacker: Gunzip, packed: ChunkQueue): Promise<void> {
  for (let step = await packed.take(PACKED_STEP_BYTES); step; step = await packed.take(PACKED_STEP_BYTES)) {
    if (unpacker.destroyed) return;
    await new Promise((resolve) => unpacker.write(step, resolve));
  }
  unpacker.end();
}

function unpackMembers(unpacker: Gunzip, packed: ChunkQueue): NextChunk {
  const chunks: AsyncIterator<Uint8Array> = unpacker[Symbol.asyncIterator]();
  feed(unpacker, packed).catch((error) => unpacker.destroy(error));
  return async () => {
    const { done, value } = await chunks.next();
    if (!done) return new Uint8Array(value.buffer, value.byteOffset, value.length);
    // zlib stops in silence at a zero between members, whatever follows it.
    const isAllTaken = unpacker.bytesWritten >= packed.taken && (await packed.peek(1)).length === 0;
    if (!isAllTaken) throw new Error("other bytes follow its end");
    return undefined;
  };
}

/** What makes unpackers, if there is a node:zlib that reads two members and counts their bytes, as an older Deno's does not. */
async function loadZlib(): Promise<(() => Gunzip) | undefined> {
  try {
    const { createGunzip, gzipSync } = await import("node:zlib");
    const member = gzipSync("a");
    const trial = new ChunkQueue(unpackMembers(createGunzip(), queueOf([joinChunks([member, member])])));
    const readsBoth = (await trial.peek(3)).length === 2;
    return readsBoth ? () => createGunzip({ chunkSize: UNPACKED_STEP_BYTES }) : undefined;
  } catch {
    return undefined;
  }
}

/** The unpacked chunks. Only a step or two are unpacked before they are asked for. `damage` is the message for bad data. */
export async function gunzip(packed: ChunkQueue, damage: string): Promise<NextChunk> {
  const makeUnpacker = await (zlib ??= loadZlib());
  if (!makeUnpacker) return inflate(packed, "gzip", damage);
  return reportingDamage(unpackMembers(makeUnpacker(), packed), damage);
}
