import assert from "node:assert/strict";

/** Runs a program in a folder and returns what it prints. If it fails, the error holds all of its output. */
export function run(cwd: string, program: string, ...args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(program, { cwd, args, env: { NO_COLOR: "1" } }).outputSync();
  const output = new TextDecoder().decode(stdout);
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${output}${new TextDecoder().decode(stderr)}`);
  return output.trim();
}

/** Requires a result, and reports the check. */
export function expect(what: string, actual: string | undefined, expected: string | RegExp): void {
  if (typeof expected === "string") assert.equal(actual, expected, what);
  else assert.match(actual ?? "", expected);
  console.log(`ok  ${what}`);
}
