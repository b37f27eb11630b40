import { describeApi, SNAPSHOT } from "../../tools/api.ts";
import { assert } from "../support/assert.ts";

Deno.test("the public API is the recorded one", () => {
  const linesOf = (text) =>
    text.split(/^## /m).flatMap((section) =>
      section.trim().split(/\r?\n/).map((line, _, [module]) => `${module} ${line}`)
    );
  const recorded = new Set(linesOf(Deno.readTextFileSync(SNAPSHOT))), actual = new Set(linesOf(describeApi()));
  assert.deepEqual([...recorded.difference(actual)], [], "These are gone or changed, which may break users' programs.");
  assert.deepEqual(
    [...actual.difference(recorded)],
    [],
    "These are new. If they are meant to stay for good, run `deno task api`.",
  );
});
