// The README's chart, drawn from the summary in docs/performance.md, so that its figures stand in one place.

import { type Figure, plotBars } from "@sauro/sci/plot";

/** The cells of each row of the first table under the heading "Summary". */
function summaryRows(page: string): string[][] {
  const section = page.split("## Summary")[1].split("\n## ")[0];
  const [_header, _rule, ...rows] = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.map((row) => row.split("|").slice(1, -1).map((cell) => cell.replace(/[`*]/g, "").trim()));
}

/** Bars that grow to the right for a win and to the left for a loss. */
export function speedChart(page: string): Figure {
  const rows = summaryRows(page);
  return plotBars(rows.map(([job, peer]) => `${job} (${peer})`), rows.map((cells) => Number(cells.at(-1))), {
    title: "Times as fast as the Python library in brackets",
    horizontal: true,
    xScale: "log",
    reference: 1,
    referenceLabel: "as fast",
    width: 820,
    height: 90 + 24 * rows.length,
  });
}
