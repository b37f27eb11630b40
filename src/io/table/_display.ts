// The first rows of a table, for a terminal or a notebook.

import { describe, escapeText } from "../../core/mod.ts";
import type { Column } from "../_column.ts";

/** The most columns that are shown, or named in a message. */
export const COLUMNS_SHOWN = 12;

/** The start of a table. */
export interface Preview {
  title: string;
  /** The name of each column that is shown, and then its cells. */
  columns: { texts: string[]; isNumbers: boolean }[];
  hasMoreRows: boolean;
  hasMoreColumns: boolean;
}

/** The first `rows` rows of the first columns. */
export function preview(columns: ReadonlyMap<string, Column>, rowCount: number, rows: number): Preview {
  const shown = [...columns].slice(0, COLUMNS_SHOWN).map(([name, column]) => {
    const { givenValues } = column;
    const cells = givenValues ? Array.from(givenValues.subarray(0, rows), String) : column.cells.slice(0, rows);
    return { texts: [name, ...cells], isNumbers: givenValues !== undefined };
  });
  return {
    title: `Table ${rowCount}×${columns.size}`,
    columns: shown,
    hasMoreRows: rows < rowCount,
    hasMoreColumns: columns.size > COLUMNS_SHOWN,
  };
}

function linesOf(columns: readonly string[][]): string[][] {
  return (columns[0] ?? []).map((_, i) => columns.map((texts) => texts[i]));
}

/** Aligned columns, with long cells cut and control characters spelt out. */
export function previewAsText({ title, columns, hasMoreRows, hasMoreColumns }: Preview): string {
  const aligned = columns.map(({ texts, isNumbers }) => {
    const clipped = texts.map((text) => describe(text).slice(1, -1));
    const width = Math.max(...clipped.map((text) => text.length));
    return clipped.map((text) => isNumbers ? text.padStart(width) : text.padEnd(width));
  });
  const lines = linesOf(aligned).map((cells) => (cells.join("  ") + (hasMoreColumns ? "  …" : "")).trimEnd());
  return [title, ...lines, ...hasMoreRows ? ["…"] : []].join("\n");
}

const LONGEST_HTML_CELL = 200;

function htmlCell(tag: string, text: string, isNumber: boolean): string {
  const clipped = text.length > LONGEST_HTML_CELL ? `${text.slice(0, LONGEST_HTML_CELL)}…` : text;
  // Notebooks typeset what stands between dollar signs, unless it has one of these classes.
  const attributes = `class="tex2jax_ignore mathjax_ignore" style="text-align: ${isNumber ? "right" : "left"}"`;
  return `<${tag} ${attributes}>${escapeText(clipped)}</${tag}>`;
}

/** An HTML table, in which names and cells stay text. */
export function previewAsHtml({ title, columns, hasMoreRows, hasMoreColumns }: Preview): string {
  const cells = columns.map(({ texts, isNumbers }) =>
    [...texts, ...hasMoreRows ? ["…"] : []].map((text, i) => htmlCell(i === 0 ? "th" : "td", text, isNumbers))
  );
  const more = hasMoreColumns ? "<td>…</td>" : "";
  const [head = "", ...body] = linesOf(cells).map((line) => `<tr>${line.join("")}${more}</tr>`);
  return `<table><caption>${title}</caption><thead>${head}</thead><tbody>${body.join("")}</tbody></table>`;
}
