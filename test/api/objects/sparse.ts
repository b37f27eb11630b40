import { SparseMatrix } from "../../../src/sparse/mod.ts";

export default () => [SparseMatrix.fromDense([[2, 1], [1, 3]])];
