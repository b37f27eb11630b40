// Runs one module's benchmark, or all of them, each in a process of its own.
// Usage: deno task bench [module [arguments of that benchmark]]

import { fileURLToPath } from "node:url";

const modules = [...Deno.readDirSync(new URL(".", import.meta.url))]
  .filter((entry) => entry.isFile && entry.name.endsWith(".ts") && entry.name !== "run.ts")
  .map((entry) => entry.name.slice(0, -".ts".length))
  .sort();

const [chosen, ...rest] = Deno.args;
if (chosen !== undefined && !modules.includes(chosen)) {
  console.error(`There is no benchmark "${chosen}". There are: ${modules.join(", ")}.`);
  Deno.exit(2);
}

for (const module of chosen === undefined ? modules : [chosen]) {
  console.log(`## ${module}\n`);
  const script = fileURLToPath(new URL(`${module}.ts`, import.meta.url));
  const { success } = await new Deno.Command(Deno.execPath(), { args: ["run", "-A", script, ...rest] }).spawn().status;
  if (!success) Deno.exitCode = 1;
}
