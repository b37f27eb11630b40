import {
  ArgumentError,
  BackendError,
  DimensionError,
  Matrix,
  NotPositiveDefiniteError,
  SingularMatrixError,
} from "@sauro/sci";
import * as pooled from "@sauro/sci/async";
import * as linalg from "@sauro/sci/linalg";
import { setShortcuts } from "../../src/backend/mod.ts";
import { assert } from "../support/assert.ts";
import { onBackend, testOnBackends } from "../support/backends.ts";
import { assertSolves, positiveDefinite, randomMatrix } from "../support/dense.ts";
import { runScript } from "../support/process.ts";

testOnBackends("each function gives what its synchronous twin does", async () => {
  // Workers take the usual detour for small problems, and backends agree only up to the signs of vectors.
  setShortcuts(true);
  const a = positiveDefinite(40), b = randomMatrix(40, 3), x = b.column(0);
  const calls = [
    ["matmul", a, b],
    ["matmul", a.toArray(), x],
    ["matmul", x, x],
    ["solve", a, b],
    ["solve", a, [...x]],
    ["lstsq", b, x, { tolerance: 0.9 }],
    ["inv", a],
    ["pinv", a],
    ["qr", a],
    ["pivotedQr", a, { full: true }],
    ["eigh", a],
    ["eig", randomMatrix(30, 30)],
    ["svd", a],
    ["svd", a, { vectors: false }],
  ];
  const results = await Promise.all(calls.map(([name, ...args]) => pooled[name](...args)));
  // OpenBLAS may round differently from one buffer's alignment to another's.
  const rounded = (value) =>
    JSON.stringify(value, (_, part) => typeof part === "number" ? Math.round(part * 1e7) + 0 : part);
  calls.forEach(([name, ...args], i) => assert.equal(rounded(results[i]), rounded(linalg[name](...args)), name));
  assertSolves("lu", a, (await pooled.lu(a)).solve(b), b);
  assertSolves("cholesky", a, (await pooled.cholesky(a)).solve(b), b);
});

Deno.test("errors keep their class, and inputs are copied at the call", async () => {
  await assert.rejects(pooled.inv([[0]]), SingularMatrixError);
  await assert.rejects(pooled.cholesky([[-1]]), NotPositiveDefiniteError);
  await assert.rejects(pooled.solve([[1]], [1, 2]), DimensionError);
  for (const options of [{ signal: 1 }, { ful: true }, { full: () => 1 }, { full: 1 }]) {
    await assert.rejects(pooled.qr([[1]], options), ArgumentError);
  }
  const a = Matrix.from([[2]]), inverse = pooled.inv(a);
  a.set(0, 0, 4);
  assert.deepEqual([(await inverse).get(0, 0), a.get(0, 0)], [0.5, 4]);
});

Deno.test("the queue is bounded, and an abort frees a place in it or on a worker", () =>
  onBackend({ backend: "ts" }, async () => {
    pooled.configurePool({ workers: 1, queueLimit: 1 });
    const running = new AbortController(), waiting = new AbortController();
    const slow = pooled.eig(randomMatrix(600, 600), { signal: running.signal }),
      queued = pooled.inv([[2]], { signal: waiting.signal });
    await assert.rejects(
      pooled.inv([[2]]),
      (error) => error instanceof BackendError && /queue is full/.test(error.message),
    );
    waiting.abort(new RangeError("mine"));
    await assert.rejects(queued, /mine/);
    const next = pooled.inv([[4]]);
    running.abort();
    await assert.rejects(slow, { name: "AbortError" });
    assert.equal((await next).get(0, 0), 0.25);
    await assert.rejects(pooled.inv([[1]], { signal: running.signal }), { name: "AbortError" });
    assert.throws(() => pooled.configurePool({ workers: 0 }), ArgumentError);
    pooled.configurePool();
  }));

Deno.test("the pool needs no permission, and the process exits by itself", async () => {
  const program =
    `import { solve } from "./src/async/mod.ts"; console.log(JSON.stringify([...await solve([[2]], [6]), ...await solve([[3]], [6])]));`;
  assert.deepEqual(await runScript(program), [3, 2]);
});
