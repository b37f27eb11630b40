import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { assert } from "../support/assert.ts";

function run(name) {
  const script = fileURLToPath(new URL(`../../examples/${name}.ts`, import.meta.url));
  return execFileSync(Deno.execPath(), ["run", "-A", script], { encoding: "utf8" });
}

Deno.test("the classification example cross-validates, and predicts with its reloaded model, in 15 lines", () => {
  const output = run("classification");
  assert.ok(Number(/accuracy ([\d.]+)/.exec(output)[1]) >= 0.97, output);
  assert.match(output, /^Gentoo \{/m);
  const source = Deno.readTextFileSync(new URL("../../examples/classification.ts", import.meta.url));
  assert.ok(source.trimEnd().split("\n").length <= 15);
});

Deno.test("the clustering example puts rich and poor countries apart", () => {
  const output = run("clustering"), clusters = output.split("\n").filter((line) => line.includes("countries near"));
  const inertias = [...output.matchAll(/k = \d: ([\d.]+)/g)].map((match) => Number(match[1]));
  assert.ok(inertias.length === 6 && inertias.every((inertia, i) => i === 0 || inertia < inertias[i - 1]), output);
  const places = ["United States", "Nigeria"].map((name) => clusters.findIndex((line) => line.includes(name)));
  assert.ok(clusters.length === 3 && !places.includes(-1) && places[0] !== places[1], output);
});
