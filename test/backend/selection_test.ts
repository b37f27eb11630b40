import { ArgumentError, BackendError, backendInfo, configure, Matrix } from "@sauro/sci";
import { matmul } from "@sauro/sci/linalg";
import { loadNative } from "../../ffi/mod.ts";
import { Block, withWorkspace } from "../../src/backend/mod.ts";
import { assert } from "../support/assert.ts";
import { onBackend, testOnBackends } from "../support/backends.ts";
import { hasNative, testNeeding, testWithNative } from "../support/environment.ts";
import { runScript } from "../support/process.ts";

const PROGRAM = `
  import { backendInfo } from "./src/backend/mod.ts";
  import { Matrix, matmul, norm, solve } from "./src/linalg/mod.ts";
  const a = Matrix.random(1000, 1000), b = Matrix.random(1000, 2);
  console.log(JSON.stringify({ ...backendInfo(), solved: norm(matmul(a, solve(a, b)).sub(b)) < 1e-8 }));`;
const summary = ({ name, solved }) => [name, solved];

Deno.test("with no permission a script computes on wasm, and is told how to get native", async () => {
  const info = await runScript(PROGRAM, [], { SAURO_BACKEND: "ts" });
  assert.deepEqual(summary(info), ["wasm", true]);
  assert.match(info.note, /--allow-ffi.*openblas/i);
});

testWithNative("with --allow-ffi the same script is on native", async () => {
  const info = await runScript(PROGRAM, ["--allow-ffi"]);
  assert.deepEqual([...summary(info), info.note], ["native", true, ""]);
});

const folder = `/usr/lib/${Deno.build.arch}-linux-gnu`,
  scoped = [`${folder}/libopenblas.so.0`, `${folder}/liblapacke.so.3`];
testNeeding(
  { "Debian's libraries": hasNative && "blas" in loadNative(scoped) },
  "permission scoped to the libraries is enough",
  async () => {
    const info = await runScript(PROGRAM, [`--allow-ffi=${scoped}`]);
    assert.deepEqual([...summary(info), info.libraries], ["native", true, scoped]);
  },
);

Deno.test("the environment chooses when it is readable, and a bad setting ends up in the note", async () => {
  assert.deepEqual(summary(await runScript(PROGRAM, ["--allow-env"], { SAURO_BACKEND: "ts" })), ["ts", true]);
  assert.match(
    (await runScript(PROGRAM, ["--allow-env"], { SAURO_BACKEND: "gpu" })).note,
    /SAURO_BACKEND must be one of/,
  );
  const info = await runScript(PROGRAM, ["--allow-env", "--allow-ffi"], { SAURO_LIBRARY: "/absent/libblas.so" });
  assert.ok(info.name === "wasm" && info.note.includes("/absent/libblas.so"));
});

Deno.test("an engine without WebAssembly falls back to ts", async () => {
  const info = await runScript(`delete globalThis.WebAssembly;${PROGRAM}`);
  assert.deepEqual(summary(info), ["ts", true]);
  assert.match(info.note, /WebAssembly/);
});

Deno.test("a failed configure explains itself and changes nothing", () =>
  onBackend({ backend: "ts" }, async () => {
    await assert.rejects(
      configure({ backend: "native", library: "/absent/libblas.so" }),
      (error) => error instanceof BackendError && /openblas[^]*tried \/absent\/libblas.so/.test(error.message),
    );
    for (
      const bad of [{ backend: "gpu" }, { threads: 0 }, { threads: 1.5 }, { library: [] }, { library: 3 }, {
        thread: 2,
      }, null]
    ) {
      await assert.rejects(configure(bad), ArgumentError);
    }
    assert.equal(backendInfo().name, "ts");
  }));

Deno.test("of two overlapping calls of configure, the later wins", async () => {
  await Promise.all([configure({ backend: "wasm", threads: 2 }), configure({ backend: "ts" })]);
  assert.equal(backendInfo().name, "ts");
  await configure();
});

testOnBackends("a call from inside another gets a workspace of its own", () => {
  withWorkspace("outer", Infinity, 10, (ws) => {
    const kept = ws.copyOf(Block.vector(Float64Array.of(5, 7)));
    assert.equal(matmul(Matrix.identity(300), Matrix.identity(300)).trace(), 300);
    assert.equal(ws.dot(kept, kept), 74);
  });
});

Deno.test("a problem too big for WebAssembly's memory gets an ordinary array", () =>
  onBackend({ backend: "wasm" }, () => {
    withWorkspace("big", Infinity, 2 ** 29 + 10, (ws) => {
      ws.vector(2 ** 29);
      const far = ws.copyOf(Block.vector(Float64Array.of(5, 7)));
      assert.equal(ws.dot(far, far), 74);
    });
  }));
