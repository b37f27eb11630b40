import { assert } from "../support/assert.ts";
import { runDeno } from "../support/process.ts";

const linesOf = (text) =>
  new Set(
    text.split(/^## /m).flatMap((section) =>
      section.trim().split(/\r?\n/).map((line, _, [module]) => `${module} ${line}`)
    ),
  );
const recordIn = (name) => linesOf(Deno.readTextFileSync(new URL(name, import.meta.url)));
const recorded = recordIn("snapshot.txt");

Deno.test("the public API is the recorded one", async () => {
  // In a process of its own, so that the TypeScript compiler is a dependency of tools/ alone.
  const { code, stdout, stderr } = await runDeno(["run", "-A", "--quiet", "tools/release/api.ts", "--print"]);
  assert.equal(code, 0, stderr);
  const actual = linesOf(stdout);
  assert.deepEqual([...recorded.difference(actual)], [], "These are gone or changed, which may break users' programs.");
  assert.deepEqual(
    [...actual.difference(recorded)],
    [],
    "These are new. If they are meant to stay for good, run `deno task api`.",
  );
});

Deno.test("no line of the released API is removed or changed", () => {
  const released = recordIn("released.txt");
  assert.ok(released.size > 2000);
  assert.deepEqual([...released.difference(recorded)], [], "Restore these. To accept more, add an overload.");
});
