import { mayLoad } from "./library.ts";

const MADV_HUGEPAGE = 14;
const MADV_POPULATE_WRITE = 23;
const PAGE = 4096n;
const HUGE_PAGE = 512n * PAGE;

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
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(array)), end = start + BigInt(array.byteLength);
  const inside = (unit: bigint): bigint[] => [(start + unit - 1n) / unit * unit, end / unit * unit];
  const [first, last] = inside(PAGE), [firstHuge, lastHuge] = inside(HUGE_PAGE);
  if (firstHuge >= lastHuge) return;
  madvise(first, last - first, MADV_HUGEPAGE);
  // The two ends fill no huge page. Mapping each in one call takes half the time of a fault per page.
  madvise(first, firstHuge - first, MADV_POPULATE_WRITE);
  madvise(lastHuge, last - lastHuge, MADV_POPULATE_WRITE);
}
