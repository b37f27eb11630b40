import { fileURLToPath } from "node:url";
import { assert } from "./assert.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs Deno in the repository, with `input` on standard input. It is killed if it does not exit by itself. */
export async function runDeno(args, { input = "", env = {} } = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args,
    cwd: ROOT,
    env: { NO_COLOR: "1", SAURO_BACKEND: "", SAURO_LIBRARY: "", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill(), 100_000);
  await ReadableStream.from([new TextEncoder().encode(input)]).pipeTo(child.stdin);
  const { code, stdout, stderr } = await child.output();
  clearTimeout(timer);
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Runs a program with these permission flags and no others, requires it to be quiet, and returns the JSON that it prints. */
export async function runScript(program, flags = [], env = {}) {
  const { code, stdout, stderr } = await runDeno(["run", "--quiet", "--no-prompt", ...flags, "-"], {
    input: program,
    env,
  });
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return JSON.parse(stdout);
}
