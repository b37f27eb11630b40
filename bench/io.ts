// readCsv beside pandas, its memory, how scanTable's parts share the time, and files too large to hold.
// Usage: deno task bench io [pandas] [memory] [parts] [huge] [limits]. The last two run only when named.

import { fileURLToPath } from "node:url";
import { readCsv } from "@sauro/sci/io";
import { COLS, KINDS, ROWS, withFile, withRepeats } from "./io/files.ts";
import { bestOfFive } from "./io/growth.ts";
import type { Measure } from "./io/task.ts";
import { runPython } from "./support/python.ts";
import { figure, printTable } from "./support/timing.ts";

const MEBIBYTE = 2 ** 20;
const TASK = fileURLToPath(new URL("io/task.ts", import.meta.url));
const [PLAIN, , QUOTED] = Object.keys(KINDS);

/** Runs a task in a process of its own, perhaps with its data limited to so many KiB. */
async function measure(args: readonly string[], dataLimit: number | "unlimited" = "unlimited"): Promise<Measure> {
  const { stdout } = await new Deno.Command("sh", {
    args: ["-c", `ulimit -d ${dataLimit}; exec "$@"`, "sh", Deno.execPath(), "run", "-A", TASK, ...args],
    stderr: "inherit",
  }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

function checkRows(measures: readonly Measure[], expected: number): void {
  const found = measures.reduce((sum, { rows = NaN }) => sum + rows, 0);
  if (found !== expected) throw new Error(`${found} rows were read, not ${expected}: ${measures[0].error}`);
}

function mebibytesOf(path: string): number {
  return Deno.statSync(path).size / MEBIBYTE;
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
      const script = new URL("io_pandas.py", import.meta.url);
      const peer = await runPython<{ version: string; time: number; answer: number }>(script, [path]);
      if (!peer) return;
      const error = Math.abs(await read(path) / peer.answer - 1);
      if (!(error < 1e-9)) throw new Error(`${kind}: the numbers differ from pandas'`);
      const time = await bestOfFive(() => read(path));
      rows.push([kind, figure(time), figure(peer.time), figure(time / peer.time)]);
      version = peer.version;
    });
  }
  printTable([`${ROWS}×${COLS}`, "Sauro, ms", `pandas ${version}, ms`, "Ratio"], rows);
}

async function memory(): Promise<void> {
  const rows: string[][] = [];
  for (const kind of Object.keys(KINDS)) {
    for (const copies of [1, 10]) {
      await withFile(kind, copies, async (path) => {
        const result = await measure(["read", path]);
        checkRows([result], copies * ROWS);
        const figures = [mebibytesOf(path), result.time, result.growth, result.growth / mebibytesOf(path)];
        rows.push([kind, String(copies * ROWS), ...figures.map(figure)]);
      });
    }
  }
  printTable(["readCsv", "Rows", "File, MiB", "ms", "Peak above the start, MiB", "Ratio to the file"], rows);
}

async function parts(): Promise<void> {
  const copies = 15;
  const rows: string[][] = [];
  for (const kind of [PLAIN, QUOTED]) {
    await withFile(kind, copies, async (path) => {
      const whole = await measure(["scan", path]);
      const halves = await Promise.all(["0", "1"].map((index) => measure(["scan", path, index, "2"])));
      checkRows([whole], copies * ROWS);
      checkRows(halves, copies * ROWS);
      const slower = Math.max(...halves.map(({ time }) => time));
      rows.push([kind, ...[mebibytesOf(path), whole.time, slower, whole.time / slower].map(figure)]);
    });
  }
  printTable(["scanTable", "File, MiB", "One process, ms", "Two at once, ms", "Ratio"], rows);
}

async function huge(): Promise<void> {
  const copies = 130;
  await withFile(PLAIN, copies, async (path) => {
    const result = await measure(["scan", path]);
    checkRows([result], copies * ROWS);
    const figures = [mebibytesOf(path), result.time / 1000, result.peak];
    printTable(["scanTable", "File, MiB", "Seconds", "Peak, MiB"], [[PLAIN, ...figures.map(figure)]]);
  });
}

async function limits(): Promise<void> {
  const ones = (count: number): string => `${Array(count).fill(1)}\n`;
  // Each is a block of a mebibyte, and how many copies of it pass a limit.
  const inputs: Record<string, [string, number]> = {
    "Too many cells": [ones(16).repeat(2 ** 15), 257],
    "Too many rows": [ones(2).repeat(2 ** 18), 65],
    "One endless line": ["1,".repeat(2 ** 19), 257],
    "Too many bytes": [ones(16).repeat(2 ** 15), 1024],
  };
  const rows: string[][] = [];
  for (const [name, [block, copies]] of Object.entries(inputs)) {
    const { time, error } = await withRepeats("", block, copies, (path) => measure(["read", path], 1_000_000));
    if (!error?.includes("limit")) throw new Error(`${name}: no limit was named: ${error}`);
    rows.push([name, String(copies), figure(time)]);
  }
  printTable(["readCsv under ulimit -d 1000000", "File, MiB", "Until the error, ms"], rows);
}

const PARTS: Record<string, () => Promise<void>> = { pandas: besidePandas, memory, parts, huge, limits };
const wanted = Deno.args.length > 0 ? Deno.args : ["pandas", "memory", "parts"];
for (const name of Object.keys(PARTS)) if (wanted.includes(name)) await PARTS[name]();
