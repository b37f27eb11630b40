/** Writes a generated file, or with --check only verifies that it is current. `task` is the one that regenerates it. */
export async function writeOrCheck(target: URL, source: string, task: string): Promise<void> {
  if (!Deno.args.includes("--check")) return Deno.writeTextFile(target, source);
  if (await Deno.readTextFile(target) === source) return;
  console.error(`${target.pathname.split("/").at(-1)} is out of date: run \`deno task ${task}\`.`);
  Deno.exit(1);
}
