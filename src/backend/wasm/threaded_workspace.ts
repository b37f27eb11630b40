import { compileKernels, SCRATCH_SIZE } from "./kernels.ts";
import { type SharedKernel, Team } from "./team.ts";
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

/** A WebAssembly workspace that shares its large kernel calls among a team of threads. */
export class ThreadedWorkspace extends WasmWorkspace {
  readonly threads: number;
  team: Team = new Team();

  private constructor(module: WebAssembly.Module, threads: number) {
    super(module, threads);
    this.threads = threads;
  }

  static async start(threads: number): Promise<ThreadedWorkspace> {
    const module = compileKernels(true), ws = new ThreadedWorkspace(module, threads);
    ws.team = await Team.start(module, ws.memory, threads);
    return ws;
  }

  #pieces(work: number, pieceWork: number): number {
    return Math.min(this.threads, Math.floor(work / pieceWork));
  }

  /** Shares out `count` independent items, in multiples of `unit`. */
  #share(
    name: SharedKernel,
    pieces: number,
    count: number,
    unit: number,
    argumentsOf: (first: number, size: number) => number[],
  ): void {
    this.team.run(this.kernels, name, pieces, (piece) => {
      const first = boundary(count, unit, pieces, piece);
      return argumentsOf(first, boundary(count, unit, pieces, piece + 1) - first);
    });
  }

  override swapRows(n: number, a: number, lda: number, first: number, end: number, pivots: number): void {
    const pieces = this.#pieces(4 * n * (end - first), VECTOR_PIECE);
    if (pieces < 2) return super.swapRows(n, a, lda, first, end, pivots);
    this.#share("swapRows", pieces, n, 5, (j, size) => [size, a + j * lda, lda, first, end, pivots]);
  }

  protected override addGemv(
    trans: boolean,
    m: number,
    n: number,
    alpha: number,
    a: number,
    lda: number,
    x: number,
    y: number,
  ): void {
    const pieces = this.#pieces(m * n, VECTOR_PIECE);
    if (pieces < 2) super.addGemv(trans, m, n, alpha, a, lda, x, y);
    else if (trans) this.#share("gemvT", pieces, n, 4, (j, size) => [m, size, alpha, a + j * lda, lda, x, y + j]);
    else if (m > 4 * n || m > SCRATCH_SIZE) {
      this.#share("gemvN", pieces, m, 8, (i, size) => [size, n, alpha, a + i, lda, x, y + i]);
    } else {
      // By columns, as for the transpose, so that each thread finds the same part of A in its cache.
      for (let piece = 1; piece < pieces; piece++) this.clear(m, 1, piece * SCRATCH_SIZE, m);
      this.team.run(this.kernels, "gemvN", pieces, (piece) => {
        const j = boundary(n, 4, pieces, piece);
        return [
          m,
          boundary(n, 4, pieces, piece + 1) - j,
          alpha,
          a + j * lda,
          lda,
          x + j,
          piece ? piece * SCRATCH_SIZE : y,
        ];
      });
      this.#gather(pieces, m, y);
    }
  }

  override reflectLeft(m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    const pieces = this.#pieces(m * n, VECTOR_PIECE);
    if (pieces < 2) return super.reflectLeft(m, n, v, tau, c, ldc);
    this.#share("reflectLeft", pieces, n, 4, (j, size) => [m, size, v, tau, c + j * ldc, ldc]);
  }

  override reflectColumns(rows: number, a: number, lda: number, count: number, record: number): void {
    const pieces = this.#pieces(rows * count, VECTOR_PIECE);
    if (pieces < 2) return super.reflectColumns(rows, a, lda, count, record);
    this.#share("reflectColumns", pieces, rows, 8, (i, size) => [size, a + i, lda, count, record]);
  }

  override symv(n: number, a: number, lda: number, x: number, y: number): void {
    const pieces = this.#pieces(n * n, VECTOR_PIECE);
    if (pieces < 2) return super.symv(n, a, lda, x, y);
    const cut = (piece: number): number => triangleBoundary(false, n, 4, pieces, piece);
    this.team.run(
      this.kernels,
      "symv",
      pieces,
      (piece) => [n, cut(piece), cut(piece + 1), a, lda, x, piece ? piece * SCRATCH_SIZE : y],
    );
    this.#gather(pieces, n, y);
  }

  /** Adds to y the partial sums that the other threads left in their scratch spaces. */
  #gather(pieces: number, n: number, y: number): void {
    for (let piece = 1; piece < pieces; piece++) this.axpy(n, 1, piece * SCRATCH_SIZE, y);
  }

  protected override bandGemm(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: number,
    aRow: number,
    aColumn: number,
    b: number,
    bRow: number,
    bColumn: number,
    beta: number,
    c: number,
    ldc: number,
    lowest: number,
    highest: number,
  ): void {
    const pieces = this.#pieces(m * n * k, PRODUCT_PIECE), triangular = lowest === 0 || highest === 0;
    if (pieces < 2) {
      return super.bandGemm(m, n, k, alpha, a, aRow, aColumn, b, bRow, bColumn, beta, c, ldc, lowest, highest);
    }
    // Each thread packs the whole of the operand that is not split, so that should be the smaller one.
    if (!triangular && m > 1.5 * n) {
      return this.#share(
        "gemm",
        pieces,
        m,
        8,
        (i, size) => [size, n, k, alpha, a + i * aRow, aRow, aColumn, b, bRow, bColumn, beta, c + i, ldc, -n, m],
      );
    }
    const cut = (piece: number): number =>
      triangular ? triangleBoundary(highest === 0, n, 5, pieces, piece) : boundary(n, 5, pieces, piece);
    this.team.run(this.kernels, "gemm", pieces, (piece) => {
      const j = cut(piece);
      return [
        m,
        cut(piece + 1) - j,
        k,
        alpha,
        a,
        aRow,
        aColumn,
        b + j * bColumn,
        bRow,
        bColumn,
        beta,
        c + j * ldc,
        ldc,
        lowest + j,
        highest + j,
      ];
    });
  }

  protected override smallTriangular(
    solve: boolean,
    unit: boolean,
    n: number,
    count: number,
    t: number,
    tRow: number,
    tColumn: number,
    b: number,
    bElement: number,
    bVector: number,
  ): void {
    const pieces = this.#pieces(n * n * count, PRODUCT_PIECE / 2);
    if (pieces < 2) return super.smallTriangular(solve, unit, n, count, t, tRow, tColumn, b, bElement, bVector);
    this.#share(
      "triangular",
      pieces,
      count,
      8,
      (j, size) => [+solve, +unit, n, size, t, tRow, tColumn, b + j * bVector, bElement, bVector],
    );
  }
}
