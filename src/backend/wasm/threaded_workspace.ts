import { Block } from "../block.ts";
import type { Kernel, SimdBinary } from "../kernel_set.ts";
import type { RangeArguments } from "../workspace.ts";
import { SCRATCH_SIZE, SimdMemory } from "./memory.ts";
import { Team } from "./team.ts";
import { WasmWorkspace } from "./workspace.ts";

// The least work that repays handing a piece to another thread, in multiplications.
const PRODUCT_PIECE = 500_000;
const VECTOR_PIECE = 40_000;

/** Where piece `piece` of `pieces` equal ones starts among `count` items, on a multiple of `unit`. */
function boundary(count: number, unit: number, pieces: number, piece: number): number {
  return piece === pieces ? count : Math.min(count, Math.round(count * piece / pieces / unit) * unit);
}

/** Likewise for the columns of a triangle, so that the pieces have equal areas. */
function triangleBoundary(upper: boolean, count: number, unit: number, pieces: number, piece: number): number {
  const share = upper ? Math.sqrt(piece / pieces) : 1 - Math.sqrt(1 - piece / pieces);
  return piece === pieces ? count : boundary(count, unit, 1, share);
}

/** Where a piece adds its share of the vector at y: in y itself for the first, and for the others in their own spaces. */
function partialSum(piece: number, y: number): number {
  return piece === 0 ? y : piece * SCRATCH_SIZE;
}

/** A WebAssembly workspace that shares its large kernel calls among a team of threads. */
export class ThreadedWorkspace extends WasmWorkspace {
  readonly threads: number;
  readonly team: Team = new Team();

  private constructor(threads: number) {
    super(new SimdMemory({ threads }));
    this.threads = threads;
    this.team.teach(this.blas, this.blasCode);
  }

  static async start(threads: number): Promise<ThreadedWorkspace> {
    const ws = new ThreadedWorkspace(threads);
    await ws.team.start(ws.simd!.memory, threads);
    return ws;
  }

  protected override instantiate(binary: SimdBinary): WebAssembly.Exports {
    const { exports, bytes } = this.simd!.instantiate(binary);
    this.team.teach(exports, bytes);
    return exports;
  }

  /** A call that is still running when `configure` stops the team finishes on its own thread. */
  #pieces(work: number, pieceWork: number): number {
    return this.team.isStopped ? 1 : Math.min(this.threads, Math.floor(work / pieceWork));
  }

  override piecesFor(elements: number): number {
    return this.#pieces(elements, VECTOR_PIECE);
  }

  override share(kernel: Kernel, pieces: number, count: number, unit: number, argumentsOf: RangeArguments): void {
    this.team.run(kernel, pieces, (piece) => {
      const first = boundary(count, unit, pieces, piece);
      return argumentsOf(first, boundary(count, unit, pieces, piece + 1) - first);
    });
  }

  /** Runs a kernel whose pieces each add to the whole of a vector, at `partialSum`, and gathers the sum in y. */
  #sumPieces(kernel: Kernel, pieces: number, y: Block, argumentsOf: (piece: number) => number[]): void {
    const partial = (piece: number): Block => Block.vector(this.heap, y.rows, 1, partialSum(piece, y.offset));
    for (let piece = 1; piece < pieces; piece++) partial(piece).fill(0);
    this.team.run(kernel, pieces, argumentsOf);
    for (let piece = 1; piece < pieces; piece++) this.addScaled(y, 1, partial(piece));
  }

  protected override simdMatrixVector(y: number, alpha: number, a: Block, x: number): void {
    const { rows: m, cols: n, rowStride, colStride } = a;
    const { gemvN, gemvT } = this.blas;
    const pieces = this.piecesFor(m * n);
    if (pieces < 2) {
      super.simdMatrixVector(y, alpha, a, x);
    } else if (!a.isColumnMajor) {
      this.share(gemvT, pieces, m, 4, (i, size) => [n, size, alpha, a.at(i), rowStride, x, y + i]);
    } else if (m > 4 * n || m > SCRATCH_SIZE) {
      this.share(gemvN, pieces, m, 8, (i, size) => [size, n, alpha, a.at(i), colStride, x, y + i]);
    } else {
      // By columns, as for the transpose, so that each thread finds the same part of A in its cache.
      this.#sumPieces(gemvN, pieces, Block.vector(this.heap, m, 1, y), (piece) => {
        const j = boundary(n, 4, pieces, piece);
        const size = boundary(n, 4, pieces, piece + 1) - j;
        return [m, size, alpha, a.at(0, j), colStride, x + j, partialSum(piece, y)];
      });
    }
  }

  protected override simdSymmetric(y: number, a: Block, x: number): void {
    const n = a.rows;
    const pieces = this.piecesFor(n * n);
    if (pieces < 2) return super.simdSymmetric(y, a, x);
    this.#sumPieces(this.blas.symv, pieces, Block.vector(this.heap, n, 1, y), (piece) => {
      const first = triangleBoundary(false, n, 4, pieces, piece);
      const end = triangleBoundary(false, n, 4, pieces, piece + 1);
      return [n, first, end, a.offset, a.colStride, x, partialSum(piece, y)];
    });
  }

  protected override simdProduct(
    c: Block,
    alpha: number,
    a: Block,
    b: Block,
    beta: number,
    lowest: number,
    highest: number,
  ): void {
    const { rows: m, cols: n } = c;
    const pieces = this.#pieces(m * n * a.cols, PRODUCT_PIECE);
    if (pieces < 2) return super.simdProduct(c, alpha, a, b, beta, lowest, highest);
    const partOfC = (i: number, j: number, rows: number, cols: number): number[] => {
      const left = [a.at(i), a.rowStride, a.colStride];
      const right = [b.at(0, j), b.rowStride, b.colStride];
      const band = [lowest + j - i, highest + j - i];
      return [rows, cols, a.cols, alpha, ...left, ...right, beta, c.at(i, j), c.colStride, ...band];
    };
    // Each thread packs the whole of the operand that is not split, so that should be the smaller one.
    const isTriangle = lowest === 0 || highest === 0;
    if (!isTriangle && m > 1.5 * n) {
      return this.share(this.blas.gemm, pieces, m, 8, (i, size) => partOfC(i, 0, size, n));
    }
    const cut = (piece: number): number =>
      isTriangle ? triangleBoundary(highest === 0, n, 5, pieces, piece) : boundary(n, 5, pieces, piece);
    this.team.run(this.blas.gemm, pieces, (piece) => partOfC(0, cut(piece), m, cut(piece + 1) - cut(piece)));
  }

  protected override simdLower(solve: boolean, unit: boolean, l: Block, b: Block): void {
    const pieces = this.#pieces(b.rows * b.rows * b.cols, PRODUCT_PIECE / 2);
    if (pieces < 2) return super.simdLower(solve, unit, l, b);
    this.share(this.blas.triangular, pieces, b.cols, 8, (j, size) => {
      return [+solve, +unit, b.rows, size, l.offset, l.rowStride, l.colStride, b.at(0, j), b.rowStride, b.colStride];
    });
  }
}
