import { assert } from "../support/assert.ts";
import { hasNative, testNeeding } from "../support/environment.ts";
import { runScript } from "../support/process.ts";

testNeeding({ "the system libraries": hasNative }, "large results outlive the FFI permission", async () => {
  const program = `
    import { backendInfo, Matrix } from "@sauro/sci";
    const ones = new Matrix(1024, 1024).add(1);
    Deno.permissions.revokeSync({ name: "ffi" });
    console.log(JSON.stringify([backendInfo().name, ones.add(1).sum()]));`;
  assert.deepEqual(await runScript(program, ["--allow-ffi"]), ["native", 2 ** 21]);
});
