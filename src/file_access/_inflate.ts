import { messageOf, ParseError, SauroError } from "../core/mod.ts";
import type { ChunkQueue, NextChunk } from "./_chunk_queue.ts";

// Deno unpacks all that it is given at once, and deflate packs up to 1032 to 1. This keeps a step within 33 MiB.
const PACKED_STEP_BYTES = 2 ** 15;

/** The same chunks, where a failure of the unpacker is a `ParseError` with the message `damage`. */
export function reportingDamage(next: NextChunk, damage: string): NextChunk {
  return () =>
    next().catch((cause) => {
      throw cause instanceof SauroError ? cause : new ParseError(`${damage} (${messageOf(cause)})`, { cause });
    });
}

/** The unpacked chunks. Nothing is unpacked before it is asked for. `damage` is the message for bad data. */
export function inflate(packed: ChunkQueue, format: "gzip" | "deflate-raw", damage: string): NextChunk {
  const steps = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const step = await packed.take(PACKED_STEP_BYTES);
      if (step) controller.enqueue(step.slice());
      else controller.close();
    },
  }, { highWaterMark: 0 });
  const reader = steps.pipeThrough(new DecompressionStream(format)).getReader();
  return reportingDamage(async () => (await reader.read()).value, damage);
}
