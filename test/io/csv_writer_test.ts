import { formatCsv, parseCsv, readCsv, Table, writeCsv } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { contents, inTemporaryFolder, refuses } from "./support.ts";

const AWKWARD = [
  "",
  " ",
  "=1+2",
  "'=a",
  "-",
  "@x",
  "\t",
  "\r",
  "\n",
  '"',
  ",",
  ";",
  "|",
  "#",
  "# a",
  "NA",
  "None",
  "1",
  "2020",
  "2021",
  "1,5",
  "007",
  "Total",
  "Source: a b",
  "kg",
  "(m)",
  "a",
  "a b",
  "é",
  "----",
  "sep=;",
  "2024-01-02",
  "\uFEFF",
  "__proto__",
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((parts) => parts.join("")),
  fc.string(),
);
const number = fc.oneof(fc.double(), fc.constantFrom(NaN, 0, 1, 1.234, 2020, 2021));

Deno.test("any table comes back with the same names, text and numbers", () => {
  const tables = fc.nat(5).chain((rows) => {
    const cells = (cell) => fc.array(cell, { minLength: rows, maxLength: rows });
    return fc.uniqueArray(fc.tuple(text.filter(Boolean), fc.oneof(cells(text), cells(number))), {
      minLength: 1,
      maxLength: 4,
      selector: ([name]) => name,
    });
  });
  const dialects = fc.constantFrom({}, {}, { separator: "\t" }, {
    separator: ";",
    lineEnd: "\r\n",
    byteOrderMark: true,
  }, { decimal: "," });
  fc.assert(
    fc.property(tables, dialects, (columns, options) => {
      const bytes = new TextEncoder().encode(formatCsv(new Table(new Map(columns)), options));
      // Only a header without a single word can be mistaken for a row.
      const back = parseCsv(
        bytes,
        columns.some(([name]) => /^\W*(NA|None|[\d\W]*)\W*$/.test(name)) ? { header: true } : {},
      );
      const read = (
        name,
        j,
      ) => [name, typeof columns[j]?.[1][0] === "string" ? back.strings(name) : [...back.numbers(name)]];
      assert.deepEqual(back.columns.map(read), columns);
    }),
    { numRuns: 600 },
  );
});

Deno.test("text that a spreadsheet would run is guarded, and numbers are not", () => {
  const table = new Table({ "=name": ["=A1", "+x", "-x", "@x", " =x", "'=x", "-5"], n: [-1, 2, 3, 4, 5, 6, 7] });
  assert.equal(formatCsv(table), "'=name,n\n'=A1,-1\n'+x,2\n'-x,3\n'@x,4\n' =x,5\n''=x,6\n-5,7\n");
  assert.match(formatCsv(table, { escapeFormulas: false }), /^=name,n\n=A1,-1\n/);
});

Deno.test("a table that was read keeps its identifiers, and gets plain numbers", () => {
  const table = parseCsv("zip;id;x;harm\n007;12345678901234567891;1.234,5;None\n010;2;***;None\n");
  assert.equal(
    formatCsv(table, { missing: "NA" }),
    "zip,id,x,harm\n007,12345678901234567891,1234.5,None\n010,2,NA,None\n",
  );
});

Deno.test("a matrix is written without a header, and keeps its rows of NaN", async () => {
  assert.equal(formatCsv([[1, 0.5]], { header: true, separator: " " }), "column1 column2\n1 0.5\n");
  assert.equal(formatCsv([[1, 0.5]], { decimal: ",", separator: "," }), '1,"0,5"\n');
  await inTemporaryFolder(async (folder) => {
    await writeCsv(`${folder}/a.csv`, [[NaN, NaN], [1, -0], [NaN, NaN]]);
    assert.deepEqual(contents(await readCsv(`${folder}/a.csv`)), { column1: [NaN, 1, NaN], column2: [NaN, -0, NaN] });
  });
  assert.equal(parseCsv(formatCsv(Array.from({ length: 5000 }, (_, i) => [i]))).numbers("column1")[4999], 4999);
});

Deno.test("formatCsv refuses what it could not read back", () => {
  for (const args of [[[]], [new Table({})], ["x"], [new Table({ a: ["\0"] })], [[[1]], { separator: "." }]]) {
    refuses(() => formatCsv(...args), /^formatCsv: /, "ArgumentError");
  }
});
