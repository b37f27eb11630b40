/** The shortest time of `task` in milliseconds, over at least `minRuns` runs and about `budget` milliseconds. */
export function bestTime(task: () => unknown, budget: number = 1000, minRuns: number = 3): number {
  let best = Infinity, batch = 1;
  for (let runs = 0, start = performance.now(); runs < minRuns || performance.now() - start < budget; runs++) {
    const before = performance.now();
    for (let i = 0; i < batch; i++) task();
    const elapsed = performance.now() - before;
    // A batch must be long enough for the clock, and for the garbage it makes to be collected within it.
    if (elapsed < 2) batch *= 2;
    else best = Math.min(best, elapsed / batch);
  }
  return best;
}

/** Three significant digits, without an exponent. */
export function figure(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

/** Prints a Markdown table, ready for the docs. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  const widths = header.map((title, j) => Math.max(3, title.length, ...rows.map((row) => row[j].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, j) => cell.padEnd(widths[j])).join(" | ")} |`;
  console.log([header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n") + "\n");
}
