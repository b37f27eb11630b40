// Uses Sauro from outside the checkout, each way that the README describes: the packed tarball under Deno and Node, a git clone
// and a browser bundle. It needs npm, Node, git, Chromium and the native libraries.

import assert from "node:assert/strict";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url)), folder = Deno.makeTempDirSync(), deno = Deno.execPath();

function run(cwd: string, program: string, ...args: string[]): string {
  const { success, stdout, stderr } = new Deno.Command(program, { cwd, args, env: { NO_COLOR: "1" } }).outputSync();
  const output = new TextDecoder().decode(stdout);
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${output}${new TextDecoder().decode(stderr)}`);
  return output.trim();
}

function expect(what: string, actual: string | undefined, expected: string): void {
  assert.equal(actual, expected, what);
  console.log(`ok  ${what}`);
}

/** A folder with a data file and the script of a typical user. */
function project(name: string, files: Record<string, string>): string {
  const path = `${folder}/${name}`;
  Deno.mkdirSync(path);
  const rows = Array.from({ length: 500 }, (_, i) => `${i % 17},${i % 5},${3 * (i % 17) - i % 5 + 2}`);
  for (const [file, text] of Object.entries({ "data.csv": `a,b,y\n${rows.join("\n")}\n`, "fit.js": FIT, ...files })) {
    Deno.writeTextFileSync(`${path}/${file}`, text);
  }
  return path;
}

const FIT = `
import { backendInfo, configure, io, Matrix, ml, preprocessing } from "@sauro/sci";
import { inv } from "@sauro/sci/async";
import { plotPredicted } from "@sauro/sci/plot";
await configure({ threads: 2 });
const table = await io.readCsv("data.csv"), y = table.numbers("y");
const x = new preprocessing.StandardScaler().fitTransform(table.toMatrix(["a", "b"])), model = new ml.LinReg(new ml.Data(x, y));
model.train();
const drawn = plotPredicted(y, model.predict(x)).toSvg().includes("</svg>"), trace = (await inv(Matrix.identity(50).mul(2))).trace();
console.log([backendInfo().name, backendInfo().threads, ml.r2(y, model.predict(x)).toFixed(9), drawn, trace].join());`;
const fitted = (backend: string): string => `${backend},2,1.000000000,true,25`;

const TYPED = `
import { linalg, ml } from "@sauro/sci";
const x: Float64Array = linalg.solve([[1]], [1]);
// @ts-expect-error: this passes unnoticed if the types are lost.
new ml.LinReg(new ml.Data([x], x)).params.theta.missing;`;

const PAGE = `
import { backendInfo, linalg } from "@sauro/sci";
const { Matrix, matmul, norm, solve, svd } = linalg, a = Matrix.random(100, 100), b = Matrix.random(100, 1), { u, s, vt } = svd(a);
document.title = [backendInfo().name, norm(matmul(a, solve(a, b)).sub(b)) < 1e-9, norm(matmul(u.mul(s), vt).sub(a)) < 1e-11].join();`;

try {
  const packed = project("packed", {
    "package.json": '{ "type": "module" }',
    "typed.ts": TYPED,
    "page.js": PAGE,
    "page.html": '<meta charset="utf-8"><script type="module" src="bundle.js"></script>',
  });
  run(root, deno, "pack", "--allow-dirty", "--quiet", "--output", `${folder}/sauro.tgz`);
  run(packed, "npm", "install", "--no-audit", "--no-fund", `${folder}/sauro.tgz`);
  expect("tarball, Deno, wasm", run(packed, deno, "run", "--allow-read=data.csv", "fit.js"), fitted("wasm"));
  expect(
    "tarball, Deno, native",
    run(packed, deno, "run", "--allow-read=data.csv", "--allow-ffi", "fit.js"),
    fitted("native"),
  );
  expect(`tarball, Node ${run(packed, "node", "--version")}`, run(packed, "node", "fit.js"), fitted("wasm"));
  expect("tarball, types", run(packed, deno, "check", "--quiet", "typed.ts"), "");

  const cloned = project("cloned", { "deno.json": '{ "links": ["./sauro"] }' });
  run(cloned, "git", "clone", "--quiet", pathToFileURL(root).href, "sauro");
  expect("git clone, Deno", run(cloned, deno, "run", "--allow-read=data.csv", "fit.js"), fitted("wasm"));

  run(
    packed,
    deno,
    "bundle",
    "--quiet",
    "--platform=browser",
    "--external=node:*",
    "--minify",
    "--output=bundle.js",
    "page.js",
  );
  const flags = [
    ...[
      "--headless",
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
    ...["--allow-file-access-from-files", `--user-data-dir=${folder}/profile`],
    // Chromium will not start as root with its sandbox on.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
  ];
  const page = run(packed, "chromium", ...flags, "--dump-dom", pathToFileURL(`${packed}/page.html`).href);
  expect("bundle, Chromium", /<title>(.*)<\/title>/.exec(page)?.[1], "wasm,true,true");
} finally {
  Deno.removeSync(folder, { recursive: true });
}
