// Single routines on the default backend, for profiling: deno bench -A bench/linalg/routines_bench.ts
// Set SAURO_BACKEND to choose another.

import * as blas from "@sauro/sci/blas";
import * as lapack from "@sauro/sci/lapack";
import { problem } from "./problems.ts";

const n = 500, a = problem("matmul", n).data, b = a.slice(), definite = problem("cholesky", n).data;
const c = new Float64Array(n * n), x = new Float64Array(n), y = new Float64Array(n), pivots = new Int32Array(n);

/** A fresh operand for a routine that overwrites it. */
function fresh(source: Float64Array): Float64Array {
  c.set(source);
  return c;
}

const GROUPS: Record<string, Record<string, () => unknown>> = {
  // dsyrk, dtrmm and dtrsm do half the arithmetic of the others.
  "level 3": {
    dgemm: () => blas.dgemm("N", "N", n, n, n, 1, a, n, b, n, 0, c, n),
    "dgemm, transposed": () => blas.dgemm("T", "T", n, n, n, 1, a, n, b, n, 0, c, n),
    dsymm: () => blas.dsymm("L", "U", n, n, 1, a, n, b, n, 0, c, n),
    dsyr2k: () => blas.dsyr2k("U", "N", n, n, 1, a, n, b, n, 0, c, n),
    dsyrk: () => blas.dsyrk("U", "N", n, n, 1, a, n, 0, c, n),
    dtrmm: () => blas.dtrmm("L", "U", "N", "N", n, n, 1, definite, n, fresh(b), n),
    dtrsm: () => blas.dtrsm("R", "L", "N", "N", n, n, 1, definite, n, fresh(b), n),
  },
  factorisations: {
    dgetrf: () => lapack.dgetrf(n, n, fresh(a), n, pivots),
    dpotrf: () => lapack.dpotrf("L", n, fresh(definite), n),
    dgeqrf: () => lapack.dgeqrf(n, n, fresh(a), n, x),
    dgeqp3: () => lapack.dgeqp3(n, n, fresh(a), n, pivots, x),
  },
  "values only": {
    dsyev: () => lapack.dsyev("N", "L", n, definite, n, x),
    dgesvd: () => lapack.dgesvd("N", "N", n, n, a, n, x, c, n, c, n),
    dgeev: () => lapack.dgeev("N", "N", n, a, n, x, y, c, n, c, n),
  },
};

for (const [group, routines] of Object.entries(GROUPS)) {
  Object.entries(routines).forEach(([name, run], i) =>
    Deno.bench(name, { group, baseline: i === 0 }, () => void run())
  );
}
