// LinReg and LogReg beside scikit-learn, and how their time and memory grow with the rows.
// Usage: deno task bench ml [sklearn] [scaling]

import { configure, Matrix } from "@sauro/sci";
import { matmul } from "@sauro/sci/linalg";
import { Data, LinReg, LogReg } from "@sauro/sci/ml";
import { runPython } from "./support/python.ts";
import { bestTime, figure, printTable } from "./support/timing.ts";

const ROWS = 200_000;
const COLS = 50;

interface Problem {
  x: Matrix;
  y: Float64Array;
  labels: Float64Array;
}

function problemOf(rows: number): Problem {
  const normal = (m: number, n: number, seed: number): Matrix => Matrix.random(m, n, { seed, distribution: "normal" });
  const x = normal(rows, COLS, 0), noise = normal(rows, 1, 2).data;
  const y = matmul(x, normal(1, COLS, 1).data).map((value, i) => value + 3 * noise[i]);
  return { x, y, labels: y.map((value) => +(value > 0)) };
}

/** Each task includes validating the data, and returns a number on which the peers must agree. */
const TASKS = {
  LinReg({ x, y }: Problem): number {
    const model = new LinReg(new Data(x, y));
    model.train();
    return model.params.theta[0];
  },
  LogReg({ x, labels }: Problem): number {
    const model = new LogReg(new Data(x, labels), { lambda: 1 });
    model.train();
    return model.params.theta[0];
  },
};
type Name = keyof typeof TASKS;
const NAMES = Object.keys(TASKS) as Name[];

async function besideSklearn(problem: Problem): Promise<void> {
  const path = await Deno.makeTempFile();
  for (const { buffer } of [problem.x.data, problem.y, problem.labels]) {
    await Deno.writeFile(path, new Uint8Array(buffer), { append: true });
  }
  const peer = await runPython<Record<Name, { time: number; answer: number }> & { version: string }>(
    new URL("ml.py", import.meta.url),
    [path, ...[ROWS, COLS].map(String)],
  ).finally(() => Deno.remove(path));
  if (!peer) return;
  const rows = NAMES.map((name) => [name, figure(peer[name].time)]);
  for (const backend of ["native", "wasm"] as const) {
    await configure({ backend });
    NAMES.forEach((name, i) => {
      const answer = TASKS[name](problem), time = bestTime(() => TASKS[name](problem), 500);
      if (!(Math.abs(answer / peer[name].answer - 1) < 1e-3)) throw new Error(`${name} disagrees with scikit-learn`);
      rows[i].push(figure(time), figure(time / peer[name].time));
    });
  }
  printTable(["Model", `scikit-learn ${peer.version}, ms`, "native, ms", "Ratio", "wasm, ms", "Ratio"], rows);
}

/** Runs in a process of its own, whose peak memory is then that of one task and its data. */
async function measureAlone(name: Name, rows: number): Promise<void> {
  await configure({ backend: "native" });
  const peak = (): number => Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))?.[1]) / 1024;
  const before = Deno.build.os === "linux" ? peak() : NaN, problem = problemOf(rows);
  TASKS[name](problem);
  const memory = before && peak() - before;
  console.log(JSON.stringify({ memory, time: bestTime(() => TASKS[name](problem), 700) }));
}

function scaling(): void {
  const rows = NAMES.map((name) => {
    const [small, large] = [ROWS / 10, ROWS].map((count) => {
      const args = ["run", "-A", import.meta.filename!, "alone", name, `${count}`];
      return JSON.parse(new TextDecoder().decode(new Deno.Command(Deno.execPath(), { args }).outputSync().stdout));
    });
    return [name, figure(large.time / small.time), figure(large.memory / small.memory), figure(large.memory)];
  });
  printTable(["Ten times the rows", "Time ×", "Memory ×", `MiB at ${ROWS} rows`], rows);
}

if (Deno.args[0] === "alone") await measureAlone(Deno.args[1] as Name, Number(Deno.args[2]));
else {
  const wanted = (part: string): boolean => Deno.args.length === 0 || Deno.args.includes(part);
  const problem = problemOf(ROWS);
  if (wanted("sklearn")) await besideSklearn(problem);
  if (wanted("scaling")) scaling();
}
