import { type BackendName, configure, type Matrix } from "@sauro/sci";
import * as linalg from "@sauro/sci/linalg";
import { Cblas } from "../../ffi/mod.ts";
import { activeBackend } from "../../src/backend/mod.ts";
import type { Operation } from "./problems.ts";

/** One library's way to do one operation: `run` is timed, and `parts` gives a result in the form that `isRight` checks. */
export interface Entry {
  run(): unknown;
  parts(): ArrayLike<number>[];
}

function entry<T>(run: () => T, parts: (result: T) => ArrayLike<number>[]): Entry {
  return { run, parts: () => parts(run()) };
}

async function sauro(name: string, a: Matrix): Promise<Record<Operation, Entry>> {
  const [backend, threads] = name.replace("+out", "").split("×"), b = a.row(0);
  const out = name.endsWith("+out") ? a.clone() : undefined;
  await configure({ backend: backend as BackendName, threads: threads ? Number(threads) : undefined });
  return {
    matmul: entry(() => linalg.matmul(a, a, out), (c) => [c.data]),
    solve: entry(() => linalg.solve(a, b), (x) => [x]),
    cholesky: entry(() => linalg.cholesky(a), ({ l }) => [l.data]),
    qr: entry(() => linalg.qr(a), ({ q, r }) => [q.data, r.data]),
    eigh: entry(() => linalg.eigh(a), ({ values, vectors }) => [values, vectors.data]),
    svd: entry(() => linalg.svd(a), ({ u, s, vt }) => [u.data, s, vt.data]),
    eig: entry(() => linalg.eig(a), ({ values }) => [values.re, values.im]),
  };
}

async function mlMatrix(input: Matrix): Promise<Record<Operation, Entry>> {
  const ml = await import("ml-matrix"), a = new ml.Matrix(input.toArray()), b = ml.Matrix.columnVector(a.getRow(0));
  const flat = (...matrices: { to1DArray(): number[] }[]): number[][] => matrices.map((matrix) => matrix.to1DArray());
  return {
    matmul: entry(() => a.mmul(a), flat),
    solve: entry(() => ml.solve(a, b), flat),
    cholesky: entry(() => new ml.CholeskyDecomposition(a).lowerTriangularMatrix, flat),
    qr: entry(() => {
      const factors = new ml.QrDecomposition(a);
      return [factors.orthogonalMatrix, factors.upperTriangularMatrix];
    }, (factors) => flat(...factors)),
    eigh: entry(
      () => new ml.EigenvalueDecomposition(a, { assumeSymmetric: true }),
      (it) => [it.realEigenvalues, ...flat(it.eigenvectorMatrix)],
    ),
    svd: entry(
      () => new ml.SingularValueDecomposition(a),
      (it) => [...flat(it.leftSingularVectors), it.diagonal, ...flat(it.rightSingularVectors.transpose())],
    ),
    eig: entry(() => new ml.EigenvalueDecomposition(a), (it) => [it.realEigenvalues, it.imaginaryEigenvalues]),
  };
}

async function numpyTs(input: Matrix): Promise<Record<Operation, Entry>> {
  const np = await import("numpy-ts"), a = np.array(input.toArray()), b = np.array([...input.row(0)]);
  type Result = typeof a;
  // Its results live in WebAssembly memory, and it slows tenfold unless they are freed.
  const freeing = (run: () => unknown[], extra: ArrayLike<number>[] = []): Entry => ({
    run: () => (run() as Result[]).forEach((result) => result.dispose()),
    parts: () => [...(run() as Result[]).map((result) => (result.toArray() as number[][]).flat()), ...extra],
  });
  const eig = (): unknown[] => Object.values(np.linalg.eig(a));
  return {
    matmul: freeing(() => [np.matmul(a, a)]),
    solve: freeing(() => [np.linalg.solve(a, b)]),
    cholesky: freeing(() => [np.linalg.cholesky(a)]),
    qr: freeing(() => Object.values(np.linalg.qr(a))),
    eigh: freeing(() => Object.values(np.linalg.eigh(a))),
    svd: freeing(() => Object.values(np.linalg.svd(a))),
    eig: { run: freeing(eig).run, parts: freeing(() => eig().slice(0, 1), [new Float64Array(input.rows)]).parts },
  };
}

async function bareCblas({ rows: n, data }: Matrix): Promise<Entry> {
  await configure({ backend: "native" });
  const { cblas_dgemm } = activeBackend().blas!, c = new Float64Array(n * n), plain = Cblas.transpose(false);
  return entry(() => cblas_dgemm(Cblas.rowMajor, plain, plain, n, n, n, 1, data, n, data, n, 0, c, n), () => [c]);
}

/** Loads a contender, and gives it the input in its own form. */
export async function prepare(contender: string, operation: Operation, a: Matrix): Promise<Entry> {
  if (contender === "cblas") return bareCblas(a);
  return (await (contender === "ml-matrix"
    ? mlMatrix(a)
    : contender === "numpy-ts"
    ? numpyTs(a)
    : sauro(contender, a)))[operation];
}
