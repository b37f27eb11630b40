import { assert } from "../support/assert.ts";
import { runDeno } from "../support/process.ts";

Deno.test("the ODE example recovers its rates within three standard errors, and draws them", async () => {
  const path = await Deno.makeTempFile({ suffix: ".svg" });
  try {
    const { code, stdout, stderr } = await runDeno(["run", "-A", "examples/fit_ode.ts", path]);
    assert.equal(code, 0, stderr);
    const [k1, error1, k2, error2] = stdout.match(/0\.\d{3}/g).map(Number);
    assert.ok(Math.abs(k1 - 0.6) < 3 * error1 && error1 < 0.05, stdout);
    assert.ok(Math.abs(k2 - 0.2) < 3 * error2 && error2 < 0.02, stdout);
    assert.match(await Deno.readTextFile(path), /concentration/);
  } finally {
    await Deno.remove(path);
  }
});
