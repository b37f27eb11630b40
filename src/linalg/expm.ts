// Scaling and squaring with the [13/13] Padé approximant (Higham, SIAM J. Matrix Anal. Appl. 26, 2005), and no more
// squarings than the norms of A's powers call for (Al-Mohy and Higham, SIAM J. Matrix Anal. Appl. 31, 2009).

import { Block, footprint, withWorkspace } from "../backend/mod.ts";
import { daxpy } from "../blas/mod.ts";
import { evenOut } from "../dense/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { asSquare } from "./_operands.ts";
import { lu } from "./lu.ts";
import { matmul } from "./matmul.ts";
import { norm } from "./norm.ts";

const DEGREE = 13;

/** Up to this size of A, the approximant's backward error is below rounding. */
const REACH = 4.25;

/** Above this norm, A's sixth power might overflow. */
const LARGEST_NORM = 2 ** 160;

/** Balancing can cost digits, so it is kept only when it divides the norm by this much. */
const WORTHWHILE_SHRINKAGE = 16;

/** The coefficients of p, where eˣ ≈ p(x)/p(−x), from the constant up. */
function padeCoefficients(): number[] {
  const coefficients = [1];
  for (let k = 1; k <= DEGREE; k++) {
    coefficients.push(coefficients[k - 1] * (DEGREE - k + 1) / (k * (2 * DEGREE - k + 1)));
  }
  return coefficients;
}

/** A², A⁴ and A⁶. */
function evenPowers(a: Matrix): Matrix[] {
  const second = matmul(a, a);
  const fourth = matmul(second, second);
  return [second, fourth, matmul(second, fourth)];
}

/** How often a size must be halved to come within a limit. */
function halvings(size: number, limit: number): number {
  return Math.max(0, Math.ceil(Math.log2(size / limit)));
}

/** The further halvings that bring the error's leading term, c·‖|A|²⁷‖₁/‖A‖₁, below rounding despite cancellation. */
function halvingsForRounding(a: Matrix): number {
  const size = norm(a, 1);
  if (size === 0) return 0;
  const magnitudes = a.abs().div(size);
  let columnSums: Float64Array = new Float64Array(a.rows).fill(1);
  let log2Error = -Math.log2(2 * DEGREE + 1) - Math.log2(size);
  // c = 13!² / (26!·27!). Each product is normalised, and its size kept as a logarithm, so that nothing leaves the range.
  for (let k = 1; k <= DEGREE; k++) log2Error -= 2 * Math.log2(DEGREE + k);
  for (let k = 0; k <= 2 * DEGREE; k++) {
    const next = matmul(columnSums, magnitudes);
    const largest = norm(next, "max");
    if (largest === 0) return 0;
    columnSums = next.map((sum) => sum / largest);
    log2Error += Math.log2(largest * size);
  }
  return Math.max(0, Math.ceil((log2Error + 53) / (2 * DEGREE)));
}

/** c₀·I + c₁·A² + … + c₆·A¹², with one product. */
function evenPolynomial(c: readonly number[], powers: readonly Matrix[]): Matrix {
  const n = powers[0].rows;
  const addPowers = (sum: Matrix, first: number): Matrix => {
    powers.forEach((power, k) => daxpy(n * n, c[first + k], power.data, 1, sum.data, 1));
    return sum;
  };
  const result = addPowers(matmul(powers[2], addPowers(new Matrix(n, n), 4)), 1);
  for (let i = 0; i < n; i++) result.data[i * (n + 1)] += c[0];
  return result;
}

/** The approximant minus I. With p(A) = V + U and p(−A) = V − U, that is 2·(V − U)⁻¹·U. */
function approximantMinusIdentity(a: Matrix, powers: readonly Matrix[]): Matrix {
  const coefficients = padeCoefficients();
  const even = evenPolynomial(coefficients.filter((_, k) => k % 2 === 0), powers);
  const odd = matmul(a, evenPolynomial(coefficients.filter((_, k) => k % 2 === 1), powers));
  checkRepresentable("expm", odd.data);
  return lu(even.sub(odd)).solve(odd).mul(2);
}

/**
 * (I + E)^(2^count). Adding I would round away the slow modes of a stiff matrix, so the diagonal is held in two parts, a 1
 * or 0 and the rest. An element gives up its 1 when it has decayed, and from then on keeps its own digits.
 */
function squareRepeatedly(e: Matrix, count: number): Matrix {
  const n = e.rows;
  const ones = new Float64Array(n).fill(1);
  let rest = e;
  for (let round = 0; round < count; round++) {
    for (let i = 0; i < n; i++) {
      if (ones[i] === 0 || rest.data[i * (n + 1)] > -0.5) continue;
      rest.data[i * (n + 1)] += 1;
      ones[i] = 0;
    }
    // (D + R)² = D + R² + D·R + R·D, because D² = D.
    const square = matmul(rest, rest);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) square.data[i * n + j] += (ones[i] + ones[j]) * rest.data[i * n + j];
    }
    checkRepresentable("expm", square.data);
    rest = square;
  }
  return rest.add(Matrix.diagonal(ones), rest);
}

function scaleAndSquare(a: Matrix): Matrix {
  const forRange = halvings(norm(a, "max"), LARGEST_NORM / a.rows);
  const bounded = a.mul(2 ** -forRange);
  const powers = evenPowers(bounded);
  const size = Math.max(norm(powers[1], 1) ** (1 / 4), norm(powers[2], 1) ** (1 / 6));
  const forTruncation = halvings(size, REACH);
  const further = forTruncation + halvingsForRounding(bounded.mul(2 ** -forTruncation));
  powers.forEach((power, k) => power.mul(2 ** (-2 * (k + 1) * further), power));
  const difference = approximantMinusIdentity(bounded.mul(2 ** -further), powers);
  return squareRepeatedly(difference, forRange + further);
}

/** D⁻¹·A·D and the diagonal of D, powers of two that take out the units of y's elements. */
function balance(a: Matrix): { balanced: Matrix; scales: Float64Array } {
  const n = a.rows;
  return withWorkspace("expm", n * n, footprint(n, n + 1), (ws) => {
    const copy = ws.copyOf(Block.of(a));
    const factors = ws.vector(n).fill(1);
    evenOut(ws, copy, { low: 0, high: n, scales: factors });
    const balanced = new Matrix(n, n);
    Block.of(balanced).assign(copy);
    return { balanced, scales: Float64Array.from({ length: n }, (_, i) => factors.get(i)) };
  });
}

/**
 * The matrix exponential e^A = I + A + A²/2! + …, which takes y(0) to y(1) when y′ = A·y.
 *
 * @throws {ArgumentError} when the result overflows.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { expm, norm } from "@sauro/sci/linalg";
 * const quarterTurn = expm([[0, -Math.PI / 2], [Math.PI / 2, 0]]);
 * assert.ok(norm(quarterTurn.sub([[0, -1], [1, 0]])) < 1e-15);
 * ```
 */
export function expm(a: MatrixLike): Matrix {
  const matrix = asSquare("expm", a);
  if (matrix.rows === 0) return new Matrix(0, 0);
  const { balanced, scales } = balance(matrix);
  if (norm(balanced, 1) * WORTHWHILE_SHRINKAGE > norm(matrix, 1)) return scaleAndSquare(matrix);
  const result = scaleAndSquare(balanced).map((value, i, j) => value * (scales[i] / scales[j]));
  checkRepresentable("expm", result.data);
  return result;
}
