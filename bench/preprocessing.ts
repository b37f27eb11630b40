// The scalers' fitTransform beside scikit-learn, and how its time and memory grow with the rows.
// Usage: deno task bench preprocessing [sklearn] [scaling]

import { Matrix } from "@sauro/sci";
import { writeNpy } from "@sauro/sci/io";
import { MinMaxScaler, RobustScaler, StandardScaler } from "@sauro/sci/preprocessing";
import { growthRow, isMeasuringAlone, measureAlone } from "./io/growth.ts";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const ROWS = 200_000, COLS = 50;
const SCALERS = { StandardScaler, MinMaxScaler, RobustScaler };
type Name = keyof typeof SCALERS;
const NAMES = Object.keys(SCALERS) as Name[];

const samples = (rows: number): Matrix => Matrix.random(rows, COLS, { distribution: "normal" });

/** Returns a number on which the peers must agree. */
const task = (name: Name, x: Matrix, out?: Matrix) => (): number => new SCALERS[name]().fitTransform(x, out).get(0, 0);

async function besideSklearn(): Promise<void> {
  const x = samples(ROWS), path = await Deno.makeTempFile({ suffix: ".npy" });
  await writeNpy(path, x);
  const peer = await runPython<Record<Name, { time: number; answer: number }> & { version: string }>(
    new URL("preprocessing.py", import.meta.url),
    [path],
  ).finally(() => Deno.remove(path));
  if (!peer) return;
  const out = x.clone();
  const rows = NAMES.map((name) => {
    if (!(Math.abs(task(name, x)() - peer[name].answer) < 1e-12)) {
      throw new Error(`${name} disagrees with scikit-learn`);
    }
    const time = bestTime(task(name, x));
    const reusing = bestTime(task(name, x, out), 500);
    return [name, ...[peer[name].time, time, time / peer[name].time, reusing, reusing / peer[name].time].map(figure)];
  });
  printTable(
    [`${ROWS}×${COLS}`, `scikit-learn ${peer.version}, ms`, "Sauro, ms", "Ratio", "With out, ms", "Ratio"],
    rows,
  );
}

if (isMeasuringAlone()) await measureAlone((name, rows) => task(name as Name, samples(Number(rows))));
else {
  const wanted = (part: string): boolean => Deno.args.length === 0 || Deno.args.includes(part);
  if (wanted("sklearn")) await besideSklearn();
  if (wanted("scaling")) {
    const rows = NAMES.map((
      name,
    ) => [name, ...growthRow(import.meta.filename!, [name, `${ROWS / 2}`], [name, `${5 * ROWS}`])]);
    printTable(["Ten times the rows", "Time ×", "Memory ×", `MiB at ${5 * ROWS} rows`], rows);
  }
}
