import { assert } from "../support/assert.ts";
import { runDeno } from "../support/process.ts";

Deno.test("the plate example finds the stress at its hole, and draws six modes", async () => {
  const path = await Deno.makeTempFile({ suffix: ".svg" });
  try {
    const { code, stdout, stderr } = await runDeno(["run", "-A", "examples/plate.ts", path]);
    assert.equal(code, 0, stderr);
    // Howland's factor for a hole of 0.3 times the width is 3.36.
    assert.match(stdout, /largest stress is 3[34]\.\d MPa/);
    assert.match(await Deno.readTextFile(path), /Mode 6: \d+ Hz/);
  } finally {
    await Deno.remove(path);
  }
});
