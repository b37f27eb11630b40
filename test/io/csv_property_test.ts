// Random tables in combinations of layouts. Each must read back the same or be refused.

import { parseCsv } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const RUNS = Number(Deno.env.get("SAURO_CSV_RUNS") ?? 600);
const WORDS = ["alpha", "beta", "gamma", "delta", "kappa", "omega"];
const LABELS = ["Oslo", "São Paulo", "Lee, Ann", 'Pier "B"', "Lima", "Pune"];

const pad = (n) => String(n).padStart(2, "0");
const CELLS = {
  label: (n) => LABELS[Math.abs(n) % LABELS.length],
  date: (n) => `2024-${pad(1 + Math.abs(n) % 12)}-${pad(1 + Math.abs(n) % 28)}`,
  count: (n) => Math.abs(n) % 5000,
  measure: (n) => (2 * n + 1) / 8,
};

// Each gives the lines above the header, for a table of the given separator.
const PREAMBLES = {
  none: () => [],
  title: () => ["Survey of the north"],
  word: () => ["Hillside", ""],
  comments: () => ["# made by a program", "# on the first of May"],
  percent: () => ["% Model: plate", "% Date: Jan 5 2024"],
  settings: (separator) => [["Operator", "lab"], ["Points", "12"], []].map((cells) => cells.join(separator)),
};

// Each gives the names of the columns, or nothing.
const NAMINGS = {
  none: () => undefined,
  words: (kinds) => kinds.map((_, j) => WORDS[j]),
  commented: (kinds) => kinds.map((_, j) => WORDS[j]),
  short: (kinds) => kinds.map((_, j) => WORDS[j]),
  years: (kinds) => kinds.map((_, j) => j ? `${2019 + j}` : "place"),
  descendingYears: (kinds) => kinds.map((_, j) => j ? `${2030 - 5 * j}` : "place"),
  wavelengths: (kinds) => kinds.map((_, j) => j ? `${4000 + 100 * j}` : "sample"),
};

const cases = fc.record({
  kinds: fc.array(fc.constantFrom("label", "date", "count", "measure", "measure"), { minLength: 1, maxLength: 5 }),
  seeds: fc.array(fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 6, maxLength: 6 }), { minLength: 4 }),
  separator: fc.constantFrom(",", ";", "\t", " ", "|"),
  decimal: fc.constantFrom(".", ".", ","),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  missing: fc.constantFrom("NA", ":", "-", "#N/A"),
  preamble: fc.constantFrom(...Object.keys(PREAMBLES)),
  naming: fc.constantFrom("words", "words", ...Object.keys(NAMINGS)),
  subheader: fc.constantFrom("none", "none", "units", "rule"),
  footer: fc.constantFrom([], ["", "End of report"], ["Source: the yearly survey of 2024"]),
  hasMark: fc.boolean(),
});

/** The text of a case, and the names and columns that it holds. */
function write(layout) {
  const { seeds, separator, decimal, missing, naming, subheader } = layout;
  const hasNumericNames = /years|wavelengths/i.test(naming);
  const kinds = hasNumericNames ? ["label", "measure", "measure", "measure"] : [...layout.kinds, "measure"];
  const isMissing = (i, j) => i > 1 && kinds[j] === "measure" && seeds[i][j] % 9 === 0;
  const columns = kinds.map((kind, j) => seeds.map((row, i) => isMissing(i, j) ? NaN : CELLS[kind](row[j])));
  const spell = (value) => {
    if (Number.isNaN(value)) return missing;
    const cell = typeof value === "string"
      ? value
      : value.toFixed(Number.isInteger(value) ? 0 : 4).replace(".", decimal);
    return cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  const line = (cells) => cells.map(spell).join(separator);

  const names = NAMINGS[naming](kinds);
  // Nothing tells settings from rows of a label and a number, unless a header stands between them.
  const isLikeSettings = kinds.join() === "label,measure" && ["none", "commented"].includes(naming);
  const lines = isLikeSettings && layout.preamble === "settings" ? [] : PREAMBLES[layout.preamble](separator);
  if (naming === "commented") lines.push(`${layout.preamble === "percent" ? "%" : "#"} ${line(names)}`);
  else if (names) lines.push(line(naming === "short" && names.length > 2 ? names.slice(1) : names));
  if (naming === "words" && subheader === "units") {
    lines.push(line(kinds.map((kind) => kind === "measure" ? "m/s" : "-")));
  }
  if (naming === "words" && subheader === "rule") lines.push(line(kinds.map(() => "-----")));
  lines.push(...seeds.map((_, i) => line(columns.map((cells) => cells[i]))), ...layout.footer);
  const text = (layout.hasMark ? "\uFEFF" : "") + lines.join(layout.lineEnd);
  return { text, columns, names: names ?? kinds.map((_, j) => `column${j + 1}`) };
}

Deno.test("a table in any mixture of layouts reads back the same or is refused, and is never misread", () => {
  let readCount = 0;
  fc.assert(
    fc.property(cases, (layout) => {
      const { text, names, columns } = write(layout);
      try {
        const table = parseCsv(text);
        const read = (name, j) => typeof columns[j]?.[0] === "string" ? table.strings(name) : [...table.numbers(name)];
        assert.deepEqual([table.columns, table.columns.map(read)], [names, columns], text);
        readCount++;
      } catch (error) {
        if (error.name !== "ParseError") throw error;
      }
    }),
    { numRuns: RUNS },
  );
  // A header that is one name short has to be refused, and little else may be.
  assert.ok(readCount > 0.85 * RUNS, `only ${readCount} of ${RUNS} were read`);
});
