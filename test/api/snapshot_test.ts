import { describeApi, linesOf, RELEASED, SNAPSHOT } from "../../tools/api.ts";
import { assert } from "../support/assert.ts";

const recorded = linesOf(Deno.readTextFileSync(SNAPSHOT));

Deno.test("the public API is the recorded one", () => {
  const actual = linesOf(describeApi());
  assert.deepEqual([...recorded.difference(actual)], [], "These are gone or changed, which may break users' programs.");
  assert.deepEqual(
    [...actual.difference(recorded)],
    [],
    "These are new. If they are meant to stay for good, run `deno task api`.",
  );
});

Deno.test("no line of the released API is removed or changed", () => {
  const released = linesOf(Deno.readTextFileSync(RELEASED));
  assert.ok(released.size > 2000);
  assert.deepEqual([...released.difference(recorded)], [], "Restore these. To accept more, add an overload.");
});
