import { mayLoad } from "./library.ts";

const MADV_HUGEPAGE = 14;
const PAGE = 4096n;

let madvise: ((address: bigint, length: bigint, advice: number) => number) | null | undefined;

function loadMadvise(): typeof madvise {
  if (!mayLoad() || Deno.build.os !== "linux") return null;
  try {
    return Deno.dlopen("libc.so.6", { madvise: { parameters: ["usize", "usize", "i32"], result: "i32" } }).symbols
      .madvise;
  } catch {
    return null;
  }
}

/**
 * Asks Linux to back a fresh array with 2 MiB pages, as NumPy does. Touching it 4 KiB at a time can cost several times
 * the arithmetic that fills it. This is only a hint, and does nothing where it cannot be given.
 */
export function adviseHugePages(array: Float64Array<ArrayBuffer>): void {
  if (madvise === undefined) madvise = loadMadvise();
  if (!madvise) return;
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(array)), first = (start + PAGE - 1n) / PAGE * PAGE;
  madvise(first, (start + BigInt(array.byteLength) - first) / PAGE * PAGE, MADV_HUGEPAGE);
}
