// A foreign routine trusts its arguments, so each way of spoiling a valid call must be refused before it gets there.

import { SauroError } from "@sauro/sci";
import * as blas from "@sauro/sci/blas";
import * as lapack from "@sauro/sci/lapack";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { positiveDefinite } from "../support/dense.ts";

const N = 12;
// Letters stand for themselves. m: matrix and leading dimension; v: vector and increment; w: vector; p: pivots; n: size; r: real.
const SIGNATURES = {
  ddot: "nvv",
  dnrm2: "nv",
  dasum: "nv",
  idamax: "nv",
  daxpy: "nrvv",
  dscal: "nrv",
  dcopy: "nvv",
  dswap: "nvv",
  drot: "nvvrr",
  dgemv: "Nnnrmvrv",
  dger: "nnrvvm",
  dsymv: "Unrmvrv",
  dsyr: "Unrvm",
  dsyr2: "Unrvvm",
  dtrmv: "UNNnmv",
  dtrsv: "UNNnmv",
  dgemm: "NTnnnrmmrm",
  dsymm: "LUnnrmmrm",
  dsyrk: "UNnnrmrm",
  dsyr2k: "UNnnrmmrm",
  dtrmm: "LUNNnnrmm",
  dtrsm: "LUNNnnrmm",
  dgetrf: "nnmp",
  dgetrs: "Nnnmpm",
  dgetri: "nmp",
  dgesv: "nnmpm",
  dpotrf: "Lnm",
  dpotrs: "Lnnmm",
  dgeqrf: "nnmw",
  dgeqp3: "nnmpw",
  dorgqr: "nnnmw",
  dormqr: "LTnnnmwm",
  dlange: "Fnnm",
  dgecon: "Onmr",
  dpocon: "Lnmr",
  dtrcon: "OUNnm",
  dsyev: "VLnmw",
  dgeev: "VVnmwwmm",
  dgesvd: "ASnnmwmm",
  dgelsd: "nnnmmwr",
};
const routines = { ...blas, ...lapack };

/** The arguments of a valid call, each with the ways to spoil it. */
function argumentsOf(signature) {
  const buffer = (data) => [data, [data.subarray(1), new Float32Array(data), [...data], undefined]];
  return [...signature].flatMap((kind) =>
    ({
      n: () => [[N, [-1, 2.5, NaN, "3", 2 ** 32 + N]]],
      r: () => [[0.5, ["1", undefined]]],
      m: () => [buffer(positiveDefinite(N).data), [N, [N - 1, N + 1, 0, -N, N + 0.5, 2 ** 32 + N]]],
      v: () => [buffer(new Float64Array(N).fill(1)), [1, [0, 2, -2, 1.5, 2 ** 32 + 1]]],
      w: () => [buffer(new Float64Array(N).fill(1))],
      p: () => [buffer(new Int32Array(N).fill(N))],
    })[kind]?.() ?? [[kind, ["X", 0, undefined]]]
  );
}

testOnBackends("every spoilt argument is an error", () => {
  assert.deepEqual(Object.keys(routines).filter((name) => /^i?d/.test(name) && !(name in SIGNATURES)), ["drotg"]);
  for (const [name, signature] of Object.entries(SIGNATURES)) {
    routines[name](...argumentsOf(signature).map(([valid]) => valid));
    const list = argumentsOf(signature);
    list.forEach(([, spoilt], at) => {
      for (const bad of spoilt) {
        const call = () => routines[name](...list.map(([valid], i) => i === at ? bad : valid));
        assert.throws(
          call,
          (error) => error instanceof SauroError && error.message.startsWith(`${name}: `),
          `${name}, argument ${at}`,
        );
      }
    });
  }
});

testOnBackends("NaN and Infinity in the data neither crash nor hang", () => {
  for (const [name, signature] of Object.entries(SIGNATURES)) {
    for (const bad of [NaN, Infinity]) {
      const call = () =>
        routines[name](
          ...argumentsOf(signature).map(([valid]) => valid instanceof Float64Array ? valid.fill(bad, 3) : valid),
        );
      if (["dsyev", "dgeev", "dgesvd", "dgelsd"].includes(name)) assert.throws(call, /must be finite/);
      else assert.doesNotThrow(call, name);
    }
  }
});

Deno.test("pivots outside the matrix, and an output that is an input, are refused", () => {
  const a = Float64Array.of(1, 0, 0, 1);
  for (const row of [0, 3]) assert.throws(() => lapack.dgetri(2, a, 2, Int32Array.of(1, row)), /ipiv\[1\]/);
  assert.throws(() => blas.dgemm("N", "N", 2, 2, 2, 1, a, 2, a, 2, 0, a, 2), /same array/);
});
