// Packs the library as an npm tarball, and checks that every entry point has its types.
// Usage: deno task pack [sauro.tgz]

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { run } from "./commands.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Compiles a program that imports every subpath of the installed package, with the declarations checked too. */
function checkTypes(project: string): void {
  const imports = Object.keys(config.exports).map((subpath, i) => {
    return `export * as module${i} from "${config.name}${subpath.slice(1)}";\n`;
  });
  const compilerOptions = { strict: true, noEmit: true, module: "preserve", target: "esnext", types: [] };
  Deno.writeTextFileSync(`${project}/all.ts`, imports.join(""));
  Deno.writeTextFileSync(`${project}/tsconfig.json`, JSON.stringify({ compilerOptions, files: ["all.ts"] }));
  run(
    project,
    Deno.execPath(),
    "run",
    "-A",
    "--no-config",
    "--node-modules-dir=none",
    "npm:typescript@5.9.3/tsc",
    "-p",
    ".",
  );
}

/** Writes the tarball, and installs it in the empty folder `project`. */
export function packAndInstall(tarball: string, project: string): void {
  // Without --quiet it warns of each internal file that no public type refers to, and that so needs no declarations.
  run(ROOT, Deno.execPath(), "pack", "--allow-dirty", "--quiet", "--output", tarball);
  Deno.writeTextFileSync(`${project}/package.json`, '{ "type": "module" }');
  run(project, "npm", "install", "--no-audit", "--no-fund", tarball);
  checkTypes(project);
}

if (import.meta.main) {
  const tarball = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? "sauro.tgz");
  const project = Deno.makeTempDirSync();
  try {
    packAndInstall(tarball, project);
  } finally {
    Deno.removeSync(project, { recursive: true });
  }
  console.log(`Packed ${tarball}; the types of its ${Object.keys(config.exports).length} entry points compile.`);
}
