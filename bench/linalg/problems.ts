import { Matrix } from "@sauro/sci/linalg";

/** The customary operation counts, over n³. */
export const FLOPS = {
  matmul: 2,
  solve: 2 / 3,
  cholesky: 1 / 3,
  qr: 8 / 3,
  eigh: 14 / 3,
  svd: 28 / 3,
  eig: 25,
} as const;

/** The name of a timed operation. */
export type Operation = keyof typeof FLOPS;

/** The input: a random matrix, made positive definite where the operation needs symmetry. */
export function problem(operation: Operation, n: number): Matrix {
  const a = Matrix.random(n, n, { distribution: "normal" }), { data } = a;
  if (operation !== "cholesky" && operation !== "eigh") return a;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) data[j * n + i] = data[i * n + j];
    data[i * n + i] += 3 * Math.sqrt(n) + 3;
  }
  return a;
}

/** The product of row-major n×n matrices and a vector, in plain loops. A starred factor is transposed. */
function apply(x: ArrayLike<number>, ...factors: (ArrayLike<number> | { star: ArrayLike<number> })[]): Float64Array {
  const n = x.length;
  return factors.reduceRight<Float64Array>((v, factor) => {
    const [data, row, column] = "star" in factor ? [factor.star, 1, n] : [factor, n, 1];
    return v.map((_, i) => v.reduce((sum, value, j) => sum + value * data[i * row + j * column], 0));
  }, Float64Array.from(x));
}

/**
 * Whether the parts of a result, as flat arrays, satisfy their defining equation on a probe vector. The parts are: the product;
 * x, for b = row 0; L; Q and R; values and vectors; U, s and Vᵀ; and for `eig` the values' real and imaginary parts.
 */
export function isRight(operation: Operation, { rows: n, data: a }: Matrix, [p, q, r]: ArrayLike<number>[]): boolean {
  const x = Matrix.random(1, n, { seed: 1 }).data,
    sum = (term: (i: number) => number): number => x.reduce((total, _, i) => total + term(i), 0);
  const [actual, expected]: ArrayLike<number>[] = {
    matmul: () => [apply(x, p), apply(x, a, a)],
    solve: () => [apply(p, a), a.subarray(0, n)],
    cholesky: () => [apply(x, p, { star: p }), apply(x, a)],
    qr: () => [apply(x, p, q), apply(x, a)],
    eigh: () => [apply(x.map((v, i) => v * p[i]), q), apply(x, a, q)],
    svd: () => [apply(apply(x, r).map((v, i) => v * q[i]), p), apply(x, a)],
    // The traces of A and A². A library that drops imaginary parts fails the second.
    eig: () => [[sum((i) => p[i]), sum((i) => p[i] ** 2 - q[i] ** 2)], [
      sum((i) => a[i * n + i]),
      sum((i) => sum((j) => a[i * n + j] * a[j * n + i])),
    ]],
  }[operation]();
  return Math.hypot(...Array.from(actual, (value, i) => value - expected[i])) <
    1e-8 * Math.hypot(...Array.from(expected));
}
