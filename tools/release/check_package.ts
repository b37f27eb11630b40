// Uses Sauro from outside the checkout, each way that the README describes: the packed tarball under Deno and Node, a git
// clone, the oldest Denos, and a browser bundle. It needs npm, Node, git, Chromium and the native libraries.

import assert from "node:assert/strict";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, run } from "./commands.ts";
import { packAndInstall } from "./pack.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAMS = new URL("programs/", import.meta.url);
const DENO = Deno.execPath();

const FILE_ACCESS = ["--allow-read=.", "--allow-write=."];

/** The most bytes that a program which only solves a system may bundle to. */
const MAX_BUNDLE = 100_000;

/** What the programs print when all is well. */
const RECIPES = { "table_to_model.js": "3.000000000,true,13.000000000", "mesh_to_picture.js": "0.07,true" };
const onThreads = (backend: string): string => `${backend},2,25,50`;

/** A folder with the programs of a typical user, and a data file. */
function project(path: string): string {
  Deno.mkdirSync(path);
  for (const { name } of Deno.readDirSync(PROGRAMS)) Deno.copyFileSync(new URL(name, PROGRAMS), `${path}/${name}`);
  const rows = Array.from({ length: 500 }, (_, i) => `${i % 17},${i % 5},${3 * (i % 17) - i % 5 + 2}`);
  Deno.writeTextFileSync(`${path}/data.csv`, `a,b,y\n${rows.join("\n")}\n`);
  return path;
}

function checkRecipes(how: string, folder: string, program: string, ...args: string[]): void {
  for (const [recipe, result] of Object.entries(RECIPES)) {
    expect(`${how}: ${recipe}`, run(folder, program, ...args, recipe), result);
  }
}

function checkTarball(folder: string): void {
  expect("tarball, Deno, wasm", run(folder, DENO, "run", "threads.js"), onThreads("wasm"));
  expect("tarball, Deno, native", run(folder, DENO, "run", "--allow-ffi", "threads.js"), onThreads("native"));
  checkRecipes("tarball, Deno", folder, DENO, "run", ...FILE_ACCESS);
  expect(`tarball, Node ${run(folder, "node", "--version")}`, run(folder, "node", "threads.js"), onThreads("wasm"));
  checkRecipes("tarball, Node", folder, "node");
}

function checkClone(folder: string): void {
  Deno.writeTextFileSync(`${folder}/deno.json`, '{ "links": ["./sauro"] }');
  run(folder, "git", "clone", "--quiet", pathToFileURL(ROOT).href, "sauro");
  expect("git clone, Deno", run(folder, DENO, "run", "threads.js"), onThreads("wasm"));
  checkRecipes("git clone, Deno", folder, DENO, "run", ...FILE_ACCESS);
}

/** The oldest Deno that Sauro runs on, and the oldest on which it has threads. */
function checkOldDenos(folder: string): void {
  const deno = (
    version: string,
  ): string[] => ["-y", `deno@${version}`, "run", "--quiet", ...FILE_ACCESS, "--allow-ffi"];
  checkRecipes("tarball, Deno 2.0.0", folder, "npx", ...deno("2.0.0"));
  const refusals = run(folder, "npx", ...deno("2.0.0"), "threads.js");
  expect("threads, Deno 2.0.0", refusals, /^native,\d+,BackendError.*Deno 2\.7.*BackendError.*Deno 2\.7/);
  expect("threads, Deno 2.7.1", run(folder, "npx", ...deno("2.7.1"), "threads.js"), onThreads("native"));
}

/** Bundles a program for a browser, and returns the bundle's size. */
function bundle(folder: string, program: string): number {
  run(
    folder,
    DENO,
    "bundle",
    "--quiet",
    "--platform=browser",
    "--external=node:*",
    "--minify",
    "--output=bundle.js",
    program,
  );
  return Deno.statSync(`${folder}/bundle.js`).size;
}

function checkBrowser(folder: string): void {
  const size = bundle(folder, "solve.js");
  assert.ok(size <= MAX_BUNDLE, `a program that solves a system bundles to ${size} bytes`);
  console.log(`ok  bundle of /linalg's solve: ${size} bytes`);

  bundle(folder, "page.js");
  Deno.writeTextFileSync(
    `${folder}/page.html`,
    '<meta charset="utf-8"><script type="module" src="bundle.js"></script>',
  );
  const flags = [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"],
    ...["--disable-background-networking", "--disable-component-update", "--disable-sync"],
    ...["--allow-file-access-from-files", `--user-data-dir=${folder}/profile`],
    // Chromium will not start as root with its sandbox on.
    ...process.getuid?.() === 0 ? ["--no-sandbox"] : [],
  ];
  const page = run(folder, "chromium", ...flags, "--dump-dom", pathToFileURL(`${folder}/page.html`).href);
  expect("bundle, Chromium", /<title>(.*)<\/title>/.exec(page)?.[1], "wasm,true,true");
}

const scratch = Deno.makeTempDirSync();
try {
  const packed = project(`${scratch}/packed`);
  packAndInstall(`${scratch}/sauro.tgz`, packed);
  console.log("ok  tarball, types");
  checkTarball(packed);
  checkClone(project(`${scratch}/cloned`));
  checkOldDenos(packed);
  checkBrowser(packed);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
