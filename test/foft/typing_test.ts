import { assert } from "../support/assert.ts";

Deno.test("the types of the terms flow through to the values", async () => {
  const args = ["check", import.meta.resolve("./typing.ts")];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
});
