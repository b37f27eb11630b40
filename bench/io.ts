// readCsv beside pandas, and how its time and memory grow with the rows.
// Usage: deno task bench io [pandas] [scaling]

import { Matrix } from "@sauro/sci";
import { readCsv } from "@sauro/sci/io";
import { bestOfFive, growthRow, isMeasuringAlone, measureAlone } from "./io/growth.ts";
import { runPython } from "./support/python.ts";
import { figure, printTable } from "./support/timing.ts";

const ROWS = 100_000, COLS = 20;

const KINDS: Record<string, (value: number, column: number) => string> = {
  "Four decimals": (value) => (100 * value).toFixed(4),
  "17 digits": (value) => String(value),
  "A quarter quoted text, 2% missing": (value, column) => {
    if (column % 4 === 0) return `"site ${Math.round(20 * Math.abs(value))}, north"`;
    return value > 2.05 ? "NA" : (100 * value).toFixed(2);
  },
};

async function withFile<T>(kind: string, copies: number, use: (path: string) => Promise<T> | T): Promise<T> {
  const x = Matrix.random(ROWS, COLS, { distribution: "normal" }), path = await Deno.makeTempFile({ suffix: ".csv" });
  const lines = Array.from({ length: ROWS }, (_, i) => Array.from(x.row(i), KINDS[kind]).join());
  await Deno.writeTextFile(path, `${Array.from({ length: COLS }, (_, j) => `x${j}`)}\n`);
  const block = new TextEncoder().encode(`${lines.join("\n")}\n`);
  for (let k = 0; k < copies; k++) await Deno.writeFile(path, block, { append: true });
  try {
    return await use(path);
  } finally {
    await Deno.remove(path);
  }
}

/** From the file to its numbers. It returns one on which the peers must agree. */
async function read(path: string): Promise<number> {
  const table = await readCsv(path);
  return table.numericColumns.length + table.numbers("x1").reduce((sum, value) => sum + Math.abs(value || 0), 0);
}

async function besidePandas(): Promise<void> {
  const rows: string[][] = [];
  let version = "";
  for (const kind of Object.keys(KINDS)) {
    await withFile(kind, 1, async (path) => {
      const peer = await runPython<{ version: string; time: number; answer: number }>(
        new URL("io_pandas.py", import.meta.url),
        [path],
      );
      if (!peer) return;
      if (!(Math.abs(await read(path) / peer.answer - 1) < 1e-9)) {
        throw new Error(`${kind}: the numbers differ from pandas'`);
      }
      const time = await bestOfFive(() => read(path));
      rows.push([kind, figure(time), figure(peer.time), figure(time / peer.time)]);
      version = peer.version;
    });
  }
  printTable([`${ROWS}×${COLS}`, "Sauro, ms", `pandas ${version}, ms`, "Ratio"], rows);
}

if (isMeasuringAlone()) await measureAlone((path) => () => read(path));
else {
  const wanted = (part: string): boolean => Deno.args.length === 0 || Deno.args.includes(part);
  if (wanted("pandas")) await besidePandas();
  if (wanted("scaling")) {
    const kind = "Four decimals";
    const row = await withFile(
      kind,
      1,
      (small) => withFile(kind, 10, (large) => growthRow(import.meta.filename!, [small], [large])),
    );
    printTable(["Ten times the rows", "Time ×", "Memory ×", `MiB at ${10 * ROWS} rows`], [[kind, ...row]]);
  }
}
