// The configurations beyond the three plain backends, each through every kind of kernel.

import { BackendError, backendInfo, configure } from "@sauro/sci";
import { dsyrk, dtrmm } from "@sauro/sci/blas";
import { cholesky, inv, matmul, Matrix, norm, solve } from "@sauro/sci/linalg";
import { fft, ifft, rfft } from "@sauro/sci/fft";
import { Data, Kmeans, LinReg, LogReg } from "@sauro/sci/ml";
import * as sparse from "@sauro/sci/sparse";
import { loadNative } from "../../ffi/mod.ts";
import { Backend } from "../../src/backend/backend.ts";
import { activeBackend } from "../../src/backend/mod.ts";
import { NativeWorkspace } from "../../src/backend/native/workspace.ts";
import { SimdMemory } from "../../src/backend/wasm/memory.ts";
import { WasmWorkspace } from "../../src/backend/wasm/workspace.ts";
import { assert } from "../support/assert.ts";
import { onBackend } from "../support/backends.ts";
import {
  assertRatio,
  assertSolves,
  norm1,
  positiveDefinite,
  randomMatrix,
  symmetric,
  times,
  triangle,
} from "../support/dense.ts";
import { testWithNative } from "../support/environment.ts";
import { runScript } from "../support/process.ts";
import { checkEig, checkEigh, checkPivotedQr, checkSvd } from "../support/spectral.ts";

function checkEverything(n) {
  const a = randomMatrix(n, n),
    b = randomMatrix(n, 90),
    p = positiveDefinite(n),
    { l } = cholesky(p),
    tall = randomMatrix(9 * n, 41);
  assertRatio("matmul", matmul(a, b), times(a, b));
  assertRatio("wide matmul", matmul(b.transpose(), a), times(b.transpose(), a));
  assertSolves("solve", a, solve(a, b), b);
  assertSolves("inv", a, inv(a), Matrix.identity(n));
  assertRatio("cholesky", times(l, l.transpose()), p);
  for (const uplo of ["U", "L"]) {
    const gram = new Matrix(n, n), product = b.clone();
    dsyrk(uplo, "N", n, 90, 1, b.data, 90, 0, gram.data, n);
    assertRatio("syrk", gram, triangle(times(b, b.transpose()), uplo));
    dtrmm("L", uplo, "N", "N", n, 90, 1, a.data, n, product.data, 90);
    assertSolves("trmm", triangle(a, uplo), b, product);
  }
  checkEigh("eigh", symmetric(n));
  checkSvd("svd", a);
  checkSvd("tall svd", tall);
  checkPivotedQr("tall", tall);
  checkEig("eig", a);
}

/** Runs the checks with the active backend's workspaces replaced. */
function checkWorkspace(create, check = () => checkEverything(131)) {
  return onBackend({ backend: "ts" }, () => {
    const backend = new Backend("ts", create);
    Object.assign(activeBackend(), { acquire: backend.acquire.bind(backend), release: backend.release.bind(backend) });
    return check();
  });
}

Deno.test("the kernels without relaxed SIMD", () =>
  checkWorkspace(() => new WasmWorkspace(new SimdMemory({ portable: true }))));

/** A result from each module that keeps SIMD kernels of its own. */
function resultsOfModules() {
  const x = Matrix.random(600, 9, { distribution: "normal" });
  const labels = x.column(0).map((value, i) => Number(value + Math.sin(i) > 0));
  const trained = (model) => (model.train(), model);
  const bands = (below) =>
    sparse.SparseMatrix.fromDiagonals(600, 600, [[-25, -1], [-1, below], [0, 5], [1, -1], [25, -1]]);
  return {
    arrays: [x.exp().data, x.abs().log().data, x.sum(0), x.max(1), x.std(0)],
    transforms: [rfft(x.data).im, ifft(fft({ re: x.data.slice(0, 1009), im: x.data.slice(1, 1010) })).re],
    sparse: [sparse.cholesky(bands(-1)).solve(labels), sparse.lu(bands(2)).solve(labels)],
    models: [LinReg, LogReg].map((Model) => trained(new Model(new Data(x, labels))).params.theta),
    clusters: [Float64Array.from(trained(new Kmeans(new Data(x), 6)).classes)],
  };
}

Deno.test("the modules' own kernels without relaxed SIMD agree with their plain twins", async () => {
  const plain = await onBackend({ backend: "ts" }, resultsOfModules);
  const portable = await checkWorkspace(() => new WasmWorkspace(new SimdMemory({ portable: true })), resultsOfModules);
  for (const [name, results] of Object.entries(plain)) {
    results.forEach((expected, i) => {
      const difference = norm(portable[name][i].map((value, k) => value - expected[k]));
      assert.ok(difference <= 1e-12 * norm(expected), `${name} ${i}: ${difference}`);
    });
  }
});

testWithNative(
  "Sauro's LAPACK over native BLAS",
  () => checkWorkspace(() => new NativeWorkspace({ ...loadNative(), lapack: undefined })),
);

for (const threads of [2, 3]) {
  Deno.test(`wasm on ${threads} threads`, () =>
    onBackend({ backend: "wasm", threads }, () => {
      assert.equal(backendInfo().threads, threads);
      checkEverything(267);
    }));
}

testWithNative("threads sets OpenBLAS's count, and leaving it out restores it", async () => {
  const counts = await runScript(
    `
    import { backendInfo, configure } from "./src/backend/mod.ts";
    const counts = [];
    for (const threads of [undefined, 1, 3, undefined]) counts.push((await configure({ threads }), backendInfo().threads));
    console.log(JSON.stringify(counts));`,
    ["--allow-ffi"],
  );
  assert.deepEqual(counts.slice(1), [1, 3, counts[0]]);
});

Deno.test("threads need no permission, do the work, sleep when idle, and let the process exit", async () => {
  const report = await runScript(`
    import { activeBackend, configure } from "./src/backend/mod.ts";
    import { Matrix, matmul } from "./src/linalg/mod.ts";
    await configure({ threads: 2 });
    const { flags } = activeBackend().threaded.team.members[0], ones = new Matrix(400, 400).add(1);
    const workerPacked = () => activeBackend().threaded.heap[290_100] === 1;
    do matmul(ones, ones); while (!workerPacked());
    while (Atomics.load(flags, 1) === 0) await new Promise((resolve) => setTimeout(resolve, 5));
    console.log(JSON.stringify([matmul(ones, ones).min()]));`);
  assert.deepEqual(report, [400]);
});

Deno.test("a worker that dies gives an error, and configure recovers", async () => {
  const a = randomMatrix(200, 200), RUNNING = 2;
  const deaths = {
    async between({ members: [{ worker, flags }] }) {
      const exited = new Promise((resolve) => worker.once("exit", resolve));
      worker.ref();
      worker.terminate();
      Atomics.store(flags, 0, 4);
      Atomics.notify(flags, 0);
      await exited;
    },
    during(team) {
      team.patience = 20;
      Atomics.store(team.members[0].flags, 0, RUNNING);
    },
  };
  for (const kill of Object.values(deaths)) {
    await onBackend({ backend: "wasm", threads: 2 }, async () => {
      await kill(activeBackend().threaded.team);
      for (let call = 0; call < 2; call++) {
        assert.throws(
          () => matmul(a, a),
          (error) => error instanceof BackendError && /configure again/.test(error.message),
        );
      }
      await configure({ backend: "wasm", threads: 2 });
      assertRatio("recovered", matmul(a, a), times(a, a), norm1(a) ** 2);
    });
  }
});
