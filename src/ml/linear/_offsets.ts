// The block kernels behind an interface of offsets, for the fits in this folder.

import * as backend from "../../backend/mod.ts";
import { Block, UPPER } from "../../backend/mod.ts";
import * as dense from "../../dense/mod.ts";

export { footprint, stridedNrm2 } from "../../backend/mod.ts";
export { reflectorSpace } from "../../dense/mod.ts";

type N = number;

export function leading(m: N): N {
  return backend.footprint(m, 1) - 8;
}

export class Workspace {
  readonly heap: Float64Array;
  constructor(readonly inner: backend.Workspace) {
    this.heap = inner.heap;
  }
  block(m: N, n: N, a: N, ld: N, trans: boolean = false): Block {
    return trans ? new Block(this.heap, a, m, n, ld, 1) : new Block(this.heap, a, m, n, 1, ld);
  }
  vector(n: N, x: N): Block {
    return Block.vector(this.heap, n, 1, x);
  }
  alloc(n: N): N {
    return this.inner.vector(n).offset;
  }
  loadVector(n: N, x: Float64Array): N {
    return this.inner.vector(n).assign(Block.vector(x, n)).offset;
  }
  storeVector(n: N, x: N): Float64Array {
    return this.vector(n, x).toArray();
  }
  storeTransposed(m: N, n: N, a: N, lda: N, rows: Float64Array, ld: N): void {
    Block.rowMajor(rows, m, n, ld).assign(this.block(m, n, a, lda, true));
  }
  copy(m: N, n: N, a: N, lda: N, b: N, ldb: N): void {
    this.block(m, n, b, ldb).assign(this.block(m, n, a, lda));
  }
  transpose(m: N, n: N, a: N, lda: N, b: N, ldb: N): void {
    this.block(m, n, b, ldb, true).assign(this.block(m, n, a, lda));
  }
  clear(m: N, n: N, a: N, lda: N, diagonal: N = 0): void {
    this.block(m, n, a, lda).fill(0).diagonal().fill(diagonal);
  }
  dot(n: N, x: N, y: N): N {
    return this.inner.dot(this.vector(n, x), this.vector(n, y));
  }
  nrm2(n: N, x: N): N {
    return this.inner.norm(this.vector(n, x));
  }
  iamax(n: N, x: N): N {
    return this.inner.indexOfLargest(this.vector(n, x));
  }
  axpy(n: N, alpha: N, x: N, y: N): void {
    this.inner.addScaled(this.vector(n, y), alpha, this.vector(n, x));
  }
  scal(n: N, alpha: N, x: N): void {
    this.inner.scale(this.vector(n, x), alpha);
  }
  gemv(trans: boolean, m: N, n: N, alpha: N, a: N, lda: N, x: N, beta: N, y: N): void {
    const op = trans ? this.block(n, m, a, lda, true) : this.block(m, n, a, lda);
    this.inner.addProduct(this.vector(op.rows, y), alpha, op, this.vector(op.cols, x), beta);
  }
  syrk(upper: boolean, trans: boolean, n: N, k: N, alpha: N, a: N, lda: N, beta: N, c: N, ldc: N): void {
    this.inner.addGram(this.block(n, n, c, ldc, upper), alpha, this.block(n, k, a, lda, trans), beta);
  }
  trsm(_left: true, upper: boolean, trans: boolean, unit: boolean, m: N, n: N, a: N, lda: N, b: N, ldb: N): void {
    this.inner.solveTriangular(this.block(m, m, a, lda, trans), this.block(m, n, b, ldb), {
      upper: upper !== trans,
      unit,
    });
  }
  trmm(_left: true, upper: boolean, trans: boolean, unit: boolean, m: N, n: N, a: N, lda: N, b: N, ldb: N): void {
    this.inner.multiplyTriangular(this.block(m, m, a, lda, trans), this.block(m, n, b, ldb), {
      upper: upper !== trans,
      unit,
    });
  }
}

export function withWorkspace<T>(caller: string, work: N, size: N, task: (ws: Workspace) => T): T {
  return backend.withWorkspace(caller, work, size, (ws) => task(new Workspace(ws)));
}
export function potrf(ws: Workspace, upper: boolean, n: N, a: N, lda: N): N {
  return dense.factorCholesky(ws.inner, ws.block(n, n, a, lda, upper));
}
export function potrs(ws: Workspace, upper: boolean, n: N, nrhs: N, a: N, lda: N, b: N, ldb: N): void {
  dense.solveCholesky(ws.inner, ws.block(n, n, a, lda, upper), ws.block(n, nrhs, b, ldb));
}
export function geqrf(ws: Workspace, m: N, n: N, a: N, lda: N, tau: N): void {
  dense.factorQr(ws.inner, ws.block(m, n, a, lda), ws.vector(Math.min(m, n), tau));
}
export function geqp3(ws: Workspace, m: N, n: N, a: N, lda: N, order: N, tau: N): void {
  dense.factorPivotedQr(ws.inner, ws.block(m, n, a, lda), ws.vector(n, order), ws.vector(Math.min(m, n), tau));
}
export function trcon(ws: Workspace, _one: true, _upper: true, _unit: false, n: N, a: N, lda: N): N {
  return dense.triangularCondition(ws.inner, ws.block(n, n, a, lda), UPPER);
}
