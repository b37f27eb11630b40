import { strToU8, unzipSync, zipSync } from "fflate";
import { readTable } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, fixture, refuses, rejects, streamOf, survivesDamage } from "./support.ts";

// See tools/fixtures/workbooks_and_arrays.py.
const SHEETS = fixture("sheets.xlsx");

/** Reads a workbook whose sheet has this XML. */
function readRows(xml, options = {}) {
  const files = unzipSync(Deno.readFileSync(fixture("from_1904.xlsx")));
  files["xl/worksheets/sheet1.xml"] = strToU8(`<?xml version="1.0"?><x:worksheet>${xml}</x:worksheet>`);
  return readTable(streamOf(zipSync(files, { level: 0 })), options);
}

Deno.test("the first visible sheet is read, without its title and footer", async () => {
  const table = await readTable(SHEETS);
  assert.deepEqual(contents(table), {
    city: ["Oslo", '<Lima>, "Perú"\nCallao', "", "Pune"],
    day: ["2024-02-29", "1900-02-28", "", "1900-03-01"],
    rain: [1.234, NaN, -1e-7, NaN],
    dry: ["false", "true", "", "false"],
    double: ["=C4*2", "=C5*2", "=C6*2", "=C7*2"],
  });
  assert.equal(table.report.headerLine, 3);
  refuses(() => table.numbers("double"), /line 4, column "double".* a formula has no result until/);
});

Deno.test("dates and times are ISO text in both date systems, and other formats stay numbers", async () => {
  for (const path of [SHEETS, fixture("from_1904.xlsx")]) {
    const table = await readTable(path, { sheet: "Times" });
    assert.deepEqual(table.toStrings(), [
      ["2024-03-05T14:30:15.250", "09:05:00", "36:00:00", "12.5", "007"],
      ["1999-12-31T23:59:59", "00:00:01", "00:01:00", "45000", "010"],
    ]);
    assert.equal(table.dates("stamp")[0].getTime(), Date.UTC(2024, 2, 5, 14, 30, 15, 250));
  }
});

Deno.test("sheets are chosen by name or place", async () => {
  assert.deepEqual(contents(await readTable(SHEETS, { sheet: 3 })), { x: [1, 3], y: [2, 4] });
  assert.deepEqual((await readTable(SHEETS, { sheet: "Rain & sun", columns: ["rain", "city"] })).columns, [
    "rain",
    "city",
  ]);
  await rejects(readTable(SHEETS, { sheet: "times" }), /the sheets are "Hidden", "Rain & sun"/, "ArgumentError");
  await rejects(readTable(SHEETS, { sheet: "Empty" }), /the sheet is empty/);
  await rejects(readTable(SHEETS, { separator: ";" }), /separator does not apply/, "ArgumentError");
  await rejects(readTable(fixture("stored.npz")), /not an .xlsx workbook; use readNpz/);
});

Deno.test("saved results of formulas, and what other writers make of a sheet", async () => {
  const inline = (xml) => `<x:c t='inlineStr'><x:is>${xml}</x:is></x:c>`;
  const head = inline("<r><t>a</t></r><r><t>&#98;</t></r><rPh><t>no</t></rPh>") + inline("<t><![CDATA[<c>&]]></t>");
  const table = await readRows(`<x:row>${head}</x:row><!-- <row><c><v>9</v></c></row> -->
    <row><c><f>1+1</f><v>2</v></c><c t="str"><f>"a"</f><v>a_x0021_</v></c><c s="1"/></row>
    <row><c><f t="shared" si="0"/><v>1.0999999999999999E-2</v></c><c t="str"><f>""</f><v></v></c></row>`);
  assert.deepEqual(contents(table), { ab: [2, 0.011], "<c>&": ["a!", ""] });
});

Deno.test("a sheet longer than a chunk loses no cell", async () => {
  const numbers = Array.from({ length: 30_000 }, (_, i) => i * 1e6 + 0.5);
  const rows = numbers.map((x) => `<row><c><v><![CDATA[${x}]]></v></c></row>`).join("");
  assert.deepEqual([...(await readRows(rows, { names: ["x"] })).numbers("x")], numbers);
});

Deno.test("a workbook that is impossible or damaged is refused", async () => {
  await rejects(readRows('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), /over the limit of \d+ cells/);
  await rejects(readRows('<row r="2000000"><c><v>1</v></c></row>'), /is outside/);
  await rejects(readRows('<row><c t="s"><v>99</v></c></row>'), /row 1, column 1 of the sheet refers to a text/);
  const bytes = Deno.readFileSync(fixture("from_1904.xlsx"));
  const whole = contents(await readTable(streamOf(bytes)));
  await rejects(readTable(streamOf(bytes.subarray(0, -30))), /cut short/);
  await survivesDamage(bytes, 37, async (damaged) => {
    assert.deepEqual(contents(await readTable(streamOf(damaged), { format: "xlsx" })), whole);
  });
});

Deno.test("a sheet over the limit is refused before its cells are read, but not for the range that it declares", async () => {
  const declared = '<dimension ref="A1:XFD1048576"/>';
  const far = '<row r="9000"><c r="XFD9000"><v>1</v></c></row>';
  await rejects(readRows(`${declared}<row><c t="s"><v>99</v></c></row>${far}`), /reaches row 9000 and column 16384/);
  const styled = '<row><c><v>7</v></c></row><row r="9000"><c r="XFD9000" s="1"/></row>';
  assert.deepEqual(contents(await readRows(declared + styled)), { column1: [7] });
});

Deno.test("a comma in a cell of text is ambiguous until decimal settles it, and stored numbers never are", async () => {
  const text = (cell) => `<c t="str"><v>${cell}</v></c>`;
  const xml = `<row>${text("a")}${text("b")}</row><row>${text("1,234")}<c><v>1.234</v></c></row>`;
  const table = await readRows(xml);
  refuses(() => table.numbers("a"), /"1,234" is ambiguous.*decimal/);
  assert.deepEqual([...table.numbers("b")], [1.234]);
  assert.deepEqual(contents(await readRows(xml, { decimal: "," })), { a: [1.234], b: [1.234] });
  assert.deepEqual(contents(await readRows(xml, { decimal: "." })), { a: [1234], b: [1.234] });
});
