// Where a matrix is not zero
import { arrange, plotSparsity } from "@sauro/sci/plot";
import { SparseMatrix } from "@sauro/sci/sparse";

// Row i has entries in columns i, 2i and 3i, modulo n.
function multiples(n: number): SparseMatrix {
  const i = Array.from({ length: 3 * n }, (_, k) => k % n);
  const j = i.map((row, k) => row * (1 + Math.floor(k / n)) % n);
  return SparseMatrix.fromTriplets(n, n, i, j, i.map(() => 1));
}
export const figure = arrange([plotSparsity(multiples(24)), plotSparsity(multiples(100_000))], { columns: 2 })
  .with({ width: 420, height: 380 });
