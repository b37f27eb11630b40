import { cholesky, lu, SparseMatrix } from "../../../src/sparse/mod.ts";

export default () => {
  const a = SparseMatrix.fromDense([[2, 1], [1, 3]]);
  return [a, cholesky(a), lu(a)];
};
