import { mayLoad } from "./library.ts";

const MADV_HUGEPAGE = 14;
const MADV_POPULATE_WRITE = 23;
const PAGE = 4096n;
const HUGE_PAGE = 512n * PAGE;

type Madvise = (address: bigint, length: bigint, advice: number) => number;

/** Undefined until it is first needed, and null where the system has none. */
let madvise: Madvise | null | undefined;

function loadMadvise(): Madvise | null {
  if (Deno.build.os !== "linux") return null;
  try {
    const libc = Deno.dlopen("libc.so.6", { madvise: { parameters: ["usize", "usize", "i32"], result: "i32" } });
    return libc.symbols.madvise;
  } catch {
    return null;
  }
}

/** The bounds of the whole pages between two addresses. */
function wholePages(start: bigint, end: bigint, page: bigint): [bigint, bigint] {
  return [(start + page - 1n) / page * page, end / page * page];
}

/**
 * Asks Linux to back a fresh array with 2 MiB pages, as NumPy does. Touching it 4 KiB at a time can cost several times
 * the arithmetic that fills it. This is only a hint, and does nothing where it cannot be given.
 */
export function adviseHugePages(array: Float64Array<ArrayBuffer>): void {
  // Asked every time, because taking an address throws once the permission has been revoked.
  if (!mayLoad()) return;
  if (madvise === undefined) madvise = loadMadvise();
  if (madvise === null) return;
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(array));
  const end = start + BigInt(array.byteLength);
  const [first, last] = wholePages(start, end, PAGE);
  const [firstHuge, lastHuge] = wholePages(start, end, HUGE_PAGE);
  if (firstHuge >= lastHuge) return;
  madvise(first, last - first, MADV_HUGEPAGE);
  // The two ends fill no huge page. Mapping each in one call takes half the time of a fault per page.
  madvise(first, firstHuge - first, MADV_POPULATE_WRITE);
  madvise(lastHuge, last - lastHuge, MADV_POPULATE_WRITE);
}
