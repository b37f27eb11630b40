import * as check from "@sauro/sci/check";
import { assert } from "../support/assert.ts";

const fails = (action, message) => assert.throws(action, { name: "CheckError", message });

/** What a script prints, with no permission, under these environment variables. */
async function printed(script, env) {
  const source = `import * as check from "${import.meta.resolve("@sauro/sci/check")}"; ${script}`;
  const args = ["run", "--no-config", `data:text/javascript,${encodeURIComponent(source)}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, env, stderr: "inherit" }).output();
  return new TextDecoder().decode(stdout);
}

Deno.test("checks print only when verbose, and text stays text", async () => {
  const script = `
    check.printTitle("hidden"); check.assertClose(1, 1, 0);
    check.assertEqual(1, 1, { verbose: true });
    check.configureChecks({ verbose: true });
    check.printTitle("%c%s"); check.compare(1, 2, 0, { label: "5%d" }); check.assertEqual(1, 1, { verbose: false });
    try { check.fail("no"); } catch { check.printOk(); }`;
  assert.deepEqual((await printed(script, { NO_COLOR: "1", FORCE_COLOR: "" })).split("\n"), [
    "assertEqual: equal OK",
    "",
    "=== %c%s ===",
    "compare: 5%d: actual 1, expected 2, difference 1, tolerance 0 FAIL",
    "no FAIL",
    "OK",
    "",
  ]);
});

Deno.test("verdicts are coloured until the setting is turned off", async () => {
  const script =
    `check.printOk(); check.printFail(); check.configureChecks({ colors: false }); check.printOk("plain");`;
  const [ok, failed, plain] = (await printed(script, { NO_COLOR: "", FORCE_COLOR: "1" })).split("\n");
  assert.ok(ok.includes("\x1b[32mOK") && failed.includes("\x1b[31mFAIL"), JSON.stringify([ok, failed]));
  assert.equal(plain, "plain OK");
});

Deno.test("invariants hold or throw", () => {
  check.ensureEqual("a", "a");
  check.ensureLessThan(1, 2n);
  check.ensureLessThanOrEqual(2, 2);
  fails(() => check.ensureEqual(0.1 + 0.2, 0.3), /^ensureEqual: actual 0.30000000000000004/);
  fails(() => check.ensureEqual("a", "b"), /character 0/);
  fails(() => check.ensureLessThan(2, 2), "ensureLessThan: 2 < 2 does not hold");
  fails(() => check.ensureLessThanOrEqual(3, 2), /3 ≤ 2/);
  fails(() => check.ensureLessThanOrEqual(NaN, NaN), /NaN/);
  assert.throws(() => check.ensureLessThan("1", 2), /ArgumentError/);
  assert.throws(() => check.ensureLessThan(1, "2"), /ArgumentError/);
});

Deno.test("invariants can be switched off, and checks cannot", () => {
  const previous = check.configureChecks({ invariants: false });
  try {
    check.ensureEqual(1, 2);
    check.ensureLessThan(2, 1);
    fails(() => check.assertEqual(1, 2), /actual 1/);
  } finally {
    check.configureChecks(previous);
  }
  assert.throws(() => check.configureChecks({ verbose: true, colors: "no" }), /ArgumentError/);
  assert.deepEqual(check.configureChecks(), { verbose: false, colors: true, invariants: true });
});

Deno.test("assertThrows and fail", () => {
  const error = new RangeError("too far"),
    thrower = (thrown) => () => {
      throw thrown;
    };
  assert.equal(check.assertThrows(thrower(error), { type: RangeError, includes: "far" }), error);
  assert.equal(check.assertThrows(thrower("text"), { includes: "ex" }), "text");
  fails(() => check.assertThrows(() => 3), "assertThrows: returned 3 instead of throwing");
  fails(() => check.assertThrows(thrower(error), { type: TypeError }), /RangeError: too far, which is no TypeError/);
  fails(() => check.assertThrows(thrower(null), { includes: "near" }), /threw null, which lacks "near"/);
  assert.throws(() => check.assertThrows(thrower(error), { type: () => {} }), /ArgumentError/);
  fails(() => check.fail("because"), "because");
});

Deno.test("callerInfo finds this call and its callers", () => {
  const inner = () => [check.callerInfo(), check.callerInfo(1)];
  const [here, above] = inner(), line = Deno.readTextFileSync(new URL(here.file)).split("\n")[here.line - 1];
  assert.deepEqual([here.file, above.line], [import.meta.url, here.line + 1]);
  assert.ok(line.slice(here.column - 1).startsWith("callerInfo()"));
  assert.equal(check.callerInfo(1000), undefined);
});
