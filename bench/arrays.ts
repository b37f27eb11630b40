// Everyday array operations: `native` beside NumPy, and `wasm` (or `ts`, when named) beside numpy-ts.
// Usage: deno task bench arrays [native] [wasm] [ts]

import { fileURLToPath } from "node:url";
import { type Measurements, OPERATIONS } from "./arrays/problems.ts";
import { runPython } from "./support/python.ts";
import { figure, printTable } from "./support/timing.ts";

async function measure(contender: string): Promise<Measurements> {
  const script = fileURLToPath(new URL("arrays/contender.ts", import.meta.url));
  const command = new Deno.Command(Deno.execPath(), { args: ["run", "-A", script, contender], stderr: "inherit" });
  const { success, stdout } = await command.output();
  if (!success) throw new Error(`${contender} failed`);
  return JSON.parse(new TextDecoder().decode(stdout));
}

function compare(name: string, ours: Measurements, peerName: string, peer: Measurements): void {
  for (const operation of OPERATIONS) {
    const difference = Math.abs(ours[operation].answer / peer[operation].answer - 1);
    if (!(difference < 1e-9)) throw new Error(`${name} and ${peerName} disagree on ${operation}`);
  }
  const ratios = OPERATIONS.map((operation) => ours[operation].time / peer[operation].time);
  const geometricMean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  const rows = OPERATIONS.map((operation, i) => {
    return [operation, ...[peer[operation].time, ours[operation].time, ratios[i]].map(figure)];
  });
  printTable(
    ["a is 2000×1000, X 200,000×50", `${peerName}, ms`, `${name}, ms`, "Ratio"],
    [...rows, ["Geometric mean", "", "", figure(geometricMean)]],
  );
}

for (const backend of Deno.args.length > 0 ? Deno.args : ["native", "wasm"]) {
  const isNative = backend === "native";
  const peer = isNative
    ? await runPython<Measurements>(new URL("arrays/numpy_peer.py", import.meta.url))
    : await measure("numpy-ts");
  if (peer) compare(backend, await measure(backend), isNative ? "NumPy" : "numpy-ts", peer);
}
