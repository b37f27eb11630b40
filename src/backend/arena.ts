import { allocate, BackendError } from "../core/mod.ts";
import { copyBlock, transposeInto } from "./ts/copy.ts";

/** The leading dimension for columns of m elements: aligned, and not a large power of two, which would thrash the cache. */
export function leading(m: number): number {
  if (m < 32) return Math.max(m, 1);
  const aligned = (m + 7) & ~7;
  return aligned % 128 === 0 ? aligned + 8 : aligned;
}

/** The space that an m×n matrix takes in a workspace. */
export function footprint(m: number, n: number): number {
  return leading(m) * n + 8;
}

/** One array of doubles with a stack allocator. Operands are offsets into `heap`, and matrices are column-major. */
export class Arena {
  /** The memory. It stays the same object for as long as a `withWorkspace` callback runs. */
  heap: Float64Array = new Float64Array(0);
  /** The first free offset. Restoring an earlier value frees everything allocated since. */
  top: number = 0;

  /** Frees everything and makes room for `size` doubles. It returns false if this kind of workspace cannot hold them. */
  reset(caller: string, size: number): boolean {
    if (this.heap.length < size) this.heap = allocate(caller, size, 2 ** 33);
    this.top = 0;
    return true;
  }

  /** The offset of `count` uninitialised doubles. */
  alloc(count: number): number {
    const start = this.top;
    this.top = count < 32 ? start + count : Math.ceil((start + count) / 8) * 8;
    if (this.top > this.heap.length) throw new BackendError("internal error: a routine underestimated its workspace");
    return start;
  }

  /** A new m×n matrix with leading dimension `leading(m)`, copied from a row-major array. */
  load(m: number, n: number, rows: Float64Array, ld: number): number {
    const a = this.alloc(leading(m) * n);
    this.loadInto(m, n, rows, ld, a, leading(m));
    return a;
  }

  /** Copies a row-major m×n array into an existing matrix. */
  loadInto(m: number, n: number, rows: Float64Array, ld: number, a: number, lda: number): void {
    transposeInto(m, n, rows, 0, ld, this.heap, a, lda);
  }

  /** The n×m transpose of a row-major m×n array, with leading dimension `leading(n)`. It is quicker than `load`. */
  loadTransposed(m: number, n: number, rows: Float64Array, ld: number): number {
    const a = this.alloc(leading(n) * m);
    copyBlock(m, n, rows, 0, ld, this.heap, a, leading(n));
    return a;
  }

  /** A copy of the first n elements of x. */
  loadVector(n: number, x: Float64Array): number {
    const at = this.alloc(n);
    copyBlock(1, n, x, 0, n, this.heap, at, n);
    return at;
  }

  /** Copies an m×n matrix out to a row-major array. */
  store(m: number, n: number, a: number, lda: number, rows: Float64Array, ld: number): void {
    transposeInto(n, m, this.heap, a, lda, rows, 0, ld);
  }

  /** Copies the transpose of an n×m matrix out to a row-major m×n array. */
  storeTransposed(m: number, n: number, a: number, lda: number, rows: Float64Array, ld: number): void {
    copyBlock(m, n, this.heap, a, lda, rows, 0, ld);
  }

  /** Copies n elements out to the start of `to`, and returns it. */
  storeVector(n: number, x: number, to: Float64Array = new Float64Array(n)): Float64Array {
    copyBlock(1, n, this.heap, x, n, to, 0, n);
    return to;
  }

  /** B ← A for m×n blocks that do not overlap. */
  copy(m: number, n: number, a: number, lda: number, b: number, ldb: number): void {
    copyBlock(n, m, this.heap, a, lda, this.heap, b, ldb);
  }

  /** B ← Aᵀ for an m×n A that does not overlap B. */
  transpose(m: number, n: number, a: number, lda: number, b: number, ldb: number): void {
    transposeInto(n, m, this.heap, a, lda, this.heap, b, ldb);
  }

  /** A ← diagonal·I for an m×n A. */
  clear(m: number, n: number, a: number, lda: number, diagonal: number = 0): void {
    const { heap } = this;
    for (let j = 0; j < n; j++, a += lda) {
      if (m > 32) heap.fill(0, a, a + m);
      else for (let i = 0; i < m; i++) heap[a + i] = 0;
      if (j < m) heap[a + j] = diagonal;
    }
  }
}
