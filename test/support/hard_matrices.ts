// Square matrices on which eigenvalue and singular value algorithms are known to stumble.

import { Matrix } from "@sauro/sci";
import { qr } from "@sauro/sci/linalg";
import { randomMatrix, times } from "./dense.ts";

const orthogonal = (n) => qr(randomMatrix(n, n)).q;
const similar = (core) => ((q) => times(q, core, q.transpose()))(orthogonal(core.rows));
const diagonal = (n, value) => Matrix.generate(n, n, (i, j) => i === j ? value(i) : 0);
const tridiagonal = (n, on, beside) =>
  Matrix.generate(n, n, (i, j) => i === j ? on(i) : Math.abs(i - j) === 1 ? beside(Math.min(i, j)) : 0);

export const HARD_MATRICES = {
  random: (n) => randomMatrix(n, n),
  huge: (n) => randomMatrix(n, n, 1e150),
  tiny: (n) => randomMatrix(n, n, 1e-150),
  gradedDown: (n) => randomMatrix(n, n).map((v, i, j) => v * 10 ** (-12 * (i + j) / n)),
  gradedUp: (n) => randomMatrix(n, n).map((v, i, j) => v * 10 ** (12 * (i + j) / n)),
  gradedRows: (n) => randomMatrix(n, n).map((v, i) => v * 10 ** (-14 * i / n)),
  gradedSpectrum: (n) => similar(diagonal(n, (i) => (-1) ** i * 10 ** (-18 * i / n))),
  clustered: (n) => similar(diagonal(n, (i) => 1 + i % 3 + 1e-15 * i)),
  rankDeficient: (n) => times(randomMatrix(n, n >> 2), randomMatrix(n >> 2, n)),
  ones: (n) => new Matrix(n, n).add(1),
  jordan: (n) => Matrix.generate(n, n, (i, j) => i === j ? 2 : +(j === i + 1)),
  hiddenJordan: (n) => similar(Matrix.generate(n, n, (i, j) => +(j === i + 1))),
  repeatedRotation: (n) => Matrix.generate(n, n, (i, j) => i >> 1 === j >> 1 ? j - i : +(j === i + 2)),
  zero: (n) => new Matrix(n, n),
  identity: (n) => Matrix.identity(n),
  cycle: (n) => Matrix.generate(n, n, (i, j) => +(i === (j + 1) % n)),
  reversal: (n) => Matrix.generate(n, n, (i, j) => +(i + j === n - 1)),
  orthogonal,
  wilkinson: (n) => tridiagonal(n, (i) => Math.abs(i - (n - 1) / 2), () => 1),
  gluedWilkinson: (n) => tridiagonal(n, (i) => Math.abs(i % 21 - 10), (i) => i % 21 === 20 ? 1e-13 : 1),
  zeroDiagonal: (n) => tridiagonal(n, () => 0, (i) => Math.sqrt((i + 1) * (n - 1 - i))),
  sparse: (n) => randomMatrix(n, n).map((v) => Math.abs(v) > 2.2 ? Math.sign(v) : 0),
};
