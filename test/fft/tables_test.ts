import { withWorkspace } from "../../src/backend/mod.ts";
import { cacheUse, loadTable } from "../../src/fft/engine/tables.ts";
import { assert } from "../support/assert.ts";

Deno.test("the least recently used tables go when the cache would pass 128 MiB", () => {
  const size = 6e6;
  const made = [];
  for (const key of ["a", "b", "a", "c", "a", "b"]) {
    withWorkspace("test", 0, size, (ws) => loadTable(ws, key, size, () => made.push(key)));
    assert.ok(cacheUse().doubles <= 2 ** 24);
  }
  assert.deepEqual(made, ["a", "b", "c", "b"]);
});
