// Sauro's backends beside ml-matrix, numpy-ts and NumPy, through the public API with every copy counted.
// Usage: deno task bench linalg [--sizes 4,32] [--operations matmul,svd] [--contenders wasm,ml-matrix] [--limit seconds]
// [--repeat count], which keeps the best of that many processes: on a shared host, one core can be much slower than another.

import { parseArgs } from "node:util";
import { CONTENDERS, measure, type Measurement, PEERS } from "./linalg/measure.ts";
import { FLOPS, type Operation } from "./linalg/problems.ts";
import { figure, printTable } from "./support/timing.ts";

const { values } = parseArgs({
  args: Deno.args,
  options: {
    sizes: { type: "string", default: "4,100,1000" },
    operations: { type: "string", default: Object.keys(FLOPS).join() },
    contenders: { type: "string", default: CONTENDERS.join() },
    limit: { type: "string", default: "6" },
    repeat: { type: "string", default: "1" },
  },
});
const contenders = values.contenders.split(","), ours = contenders.filter((name) => /^(ts|wasm|native)/.test(name));
const results: { label: string; flops: number; by: Record<string, Measurement> }[] = [];

for (const operation of values.operations.split(",") as Operation[]) {
  const previous: Record<string, [n: number, ms: number]> = {};
  for (const n of values.sizes.split(",").map(Number)) {
    const by: Record<string, Measurement> = {}, limit = 1000 * Number(values.limit);
    for (const contender of contenders) {
      const [smaller, ms] = previous[contender] ?? [n, 0], hopeless = ms * (n / smaller) ** 2.5 > limit;
      by[contender] = hopeless ? { failure: "too slow" } : await measure(contender, operation, n, limit);
      for (let round = 1; round < Number(values.repeat) && by[contender].ms! < 1000; round++) {
        const again = await measure(contender, operation, n, limit);
        if (again.ms! < by[contender].ms!) by[contender] = again;
      }
      previous[contender] = [n, by[contender].ms ?? (by[contender].failure === "too slow" ? Infinity : 0)];
    }
    results.push({ label: `${operation} ${n}`, flops: FLOPS[operation] * n ** 3, by });
    console.error(`measured ${operation} ${n}`);
  }
}

function report(
  title: string,
  columns: string[],
  cell: (result: typeof results[number], column: string) => number | undefined,
): void {
  console.log(`${title}\n`);
  printTable(
    ["", ...columns],
    results.map((result) => [
      result.label,
      ...columns.map((column) => {
        const value = cell(result, column);
        return Number.isFinite(value) ? figure(value!) : result.by[column]?.failure ?? "–";
      }),
    ]),
  );
}

report("Milliseconds", contenders, ({ by }, name) => by[name].ms);
report(
  "Times as fast as the faster of ml-matrix and numpy-ts",
  ours,
  ({ by }, name) => Math.min(...PEERS.map((peer) => by[peer]?.ms ?? Infinity)) / by[name].ms!,
);
report("Time as a fraction of NumPy's", ours, ({ by }, name) => by[name].ms! / by.numpy?.ms!);
report("GFLOP/s, by the nominal operation count", contenders, ({ flops, by }, name) => flops / by[name].ms! / 1e6);
// Linux starts a child's peak at its parent's size.
report(
  "Peak memory of the process in MB, input included; 70 or so is a floor",
  contenders,
  ({ by }, name) => by[name].megabytes,
);
