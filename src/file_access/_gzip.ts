import { messageOf, ParseError, SauroError } from "../core/mod.ts";
import type { ChunkQueue, NextChunk } from "./_chunk_queue.ts";

// Deno unpacks all that it is given at once, and deflate packs up to 1032 to 1. This keeps a step within 33 MiB.
const PACKED_STEP_BYTES = 2 ** 15;

/** Whether bytes start as a gzip file does (RFC 1952). */
export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** The unpacked chunks of gzip data. Nothing is unpacked before it is asked for. */
export function gunzip(caller: string, packed: ChunkQueue): NextChunk {
  const steps = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const step = await packed.take(PACKED_STEP_BYTES);
      if (step) controller.enqueue(step.slice());
      else controller.close();
    },
  }, { highWaterMark: 0 });
  const reader = steps.pipeThrough(new DecompressionStream("gzip")).getReader();
  return async () => {
    try {
      return (await reader.read()).value;
    } catch (cause) {
      if (cause instanceof SauroError) throw cause;
      throw new ParseError(
        `${caller}: the gzip data is damaged, cut short, or several files joined into one (${messageOf(cause)})`,
        { cause },
      );
    }
  };
}
