// What a long-running server meets: aborts, exits, forks, a change of configuration, and a permission taken away.

import { backendInfo, configure, Matrix } from "@sauro/sci";
import * as pooled from "@sauro/sci/async";
import { eigh, matmul } from "@sauro/sci/linalg";
import { lbfgs } from "@sauro/sci/optimize";
import { blasCandidates } from "../../ffi/native.ts";
import { activeBackend, Block, withWorkspace } from "../../src/backend/mod.ts";
import { messageOf } from "../../src/core/mod.ts";
import { assert } from "../support/assert.ts";
import { onBackend } from "../support/backends.ts";
import { assertRatio, positiveDefinite, randomMatrix } from "../support/dense.ts";
import { hasNative, testNeeding, testWithNative } from "../support/environment.ts";
import { runDeno, runScript } from "../support/process.ts";

/** How many times each race with OpenBLAS is run. */
const RACES = Number(Deno.env.get("SAURO_RACES") ?? 3);

for (const backend of ["ts", "wasm"]) {
  // Left alone, each of these calls would take many seconds. The time is the process's own, so a busy machine adds none.
  Deno.test(`an abort ends the work, and the pool keeps its bound [${backend}]`, async () => {
    const { spent, threads } = await runScript(`
      import process from "node:process";
      import * as pooled from "./src/async/mod.ts";
      import { configure } from "./src/backend/mod.ts";
      import { Matrix } from "./src/linalg/mod.ts";
      await configure({ backend: "${backend}" });
      pooled.configurePool({ workers: 1 });
      const threads = new Set(), spent = [], a = Matrix.random(2400, 2400);
      process.on("worker", ({ threadId }) => threads.add(threadId));
      await pooled.inv([[2]]);
      for (const [name, ...operands] of [["svd", a], ["matmul", a, a], ["eig", a], ["inv", a]]) {
        await pooled[name](...operands, { signal: AbortSignal.timeout(200) }).catch(() => {});
        const before = process.cpuUsage();
        await pooled.inv([[2]]);
        await new Promise((resolve) => setTimeout(resolve, 100));
        spent.push(process.cpuUsage(before).user / 1000);
      }
      console.log(JSON.stringify({ spent, threads: threads.size }));`);
    assert.ok(spent.every((milliseconds) => milliseconds < 500), `${spent}`);
    assert.equal(threads, 1);
  });

  Deno.test(`products cut up for aborts are still right [${backend}]`, () =>
    onBackend({ backend }, async () => {
      const [wide, tall] = [randomMatrix(150, 6100), randomMatrix(6100, 150)];
      assertRatio("deep", await pooled.matmul(wide, tall), matmul(wide, tall));
      if (backend === "ts") return;
      assertRatio(
        "wide",
        await pooled.matmul(wide.slice(0, 150, 0, 150), wide),
        matmul(wide.slice(0, 150, 0, 150), wide),
      );
      const a = Matrix.generate(1100, 1100, (i, j) => 1 + Math.min(i, j));
      assert.deepEqual((await pooled.cholesky(a)).l, a.map((_, i, j) => Number(i >= j)));
    }));
}

for (const program of ["exit", "fork"]) {
  const needs = { "the system libraries": hasNative, "a system that forks": Deno.build.os !== "windows" };
  testNeeding(needs, `the process can ${program} while a worker is inside OpenBLAS`, async () => {
    for (let race = 0; race < RACES; race++) {
      const delay = String(40 + (37 * race) % 120);
      const { code, stderr } = await runDeno(["run", "-A", `test/async/programs/${program}.ts`, delay]);
      assert.deepEqual({ race, code, stderr }, { race, code: 7, stderr: "" });
    }
  });
}

testWithNative(
  "an earlier call does not undo a later configure",
  () =>
    onBackend({ backend: "native", threads: 3 }, async () => {
      pooled.configurePool({ workers: 1 });
      const calls = [pooled.inv([[2]]), pooled.inv([[4]])];
      await configure({ backend: "native", threads: 2 });
      const systemCount = () => activeBackend().blas.openblas_get_num_threads();
      assert.deepEqual([backendInfo().threads, systemCount()], [2, 1]);
      await Promise.all(calls);
      assert.deepEqual([backendInfo().threads, systemCount()], [2, 2]);
      pooled.configurePool();
    }),
);

Deno.test("configure inside a callback lets the running call finish", () =>
  onBackend({ backend: "wasm", threads: 2 }, async () => {
    withWorkspace("outer", Infinity, 300_000, (ws) => {
      const [ones, product] = [ws.matrix(300, 300).fill(1), ws.matrix(300, 300)];
      configure({ backend: "wasm" });
      ws.setProduct(product, ones, ones);
      const result = new Matrix(300, 300);
      Block.of(result).assign(product);
      assert.deepEqual([result.min(), result.max()], [300, 300]);
    });
    await configure({ backend: "wasm", threads: 2 });
    const a = positiveDefinite(200);
    const largest = eigh(a).values.at(-1);
    const { x } = lbfgs(([t]) => (t - eigh(a).values.at(-1) / largest) ** 2, [0], {
      onProgress: () => void configure({ backend: "wasm" }),
    });
    assert.ok(Math.abs(x[0] - 1) < 1e-6);
  }));

testWithNative("large matrices still work after FFI permission is revoked", async () => {
  const program = `
    import { Matrix, matmul, solve } from "./src/linalg/mod.ts";
    solve(Matrix.identity(800), new Float64Array(800));
    Deno.permissions.revokeSync({ name: "ffi" });
    const a = Matrix.identity(1000).mul(2);
    console.log(JSON.stringify([new Matrix(1000, 1000).rows, solve(a, a.row(0))[0], matmul(a, a).trace()]));`;
  assert.deepEqual(await runScript(program, ["--allow-ffi"]), [1000, 1, 4000]);
});

Deno.test("an old Deno gets a BackendError that names the version needed", async () => {
  const errors = await runScript(`
    Object.defineProperty(globalThis, "Deno", { value: { ...Deno, version: { deno: "2.6.8" } } });
    const { solve } = await import("./src/async/mod.ts");
    const { configure } = await import("./src/backend/mod.ts");
    const calls = [solve([[2]], [4]), configure({ backend: "wasm", threads: 2 })];
    console.log(JSON.stringify(await Promise.all(calls.map((call) => call.catch(String)))));`);
  for (const error of errors) assert.match(error, /^BackendError: .*need Deno 2\.7 or later, but this is 2\.6\.8/);
});

Deno.test("messageOf takes anything that can be thrown", () => {
  const bare = Object.create(null);
  const thrown = [new Error("a"), Object.assign(Object.create(null), { message: "b" }), bare, "c", null, Symbol("d")];
  assert.deepEqual(thrown.map(messageOf), ["a", "b", "[object Object]", "c", "null", "Symbol(d)"]);
});

testNeeding({ Linux: Deno.build.os === "linux" }, "Fedora's threaded OpenBLAS is tried before its serial one", () => {
  const names = blasCandidates().filter((name) => !name.includes("/"));
  assert.deepEqual(names.slice(0, 3), ["libopenblasp.so.0", "libopenblaso.so.0", "libopenblas.so.0"]);
});
