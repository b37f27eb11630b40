import { parseCsv, readCsv } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { dataPath, testWithData } from "../support/environment.ts";
import { fc } from "../support/property.ts";
import { contents, digest, python, refuses, survives } from "./support.ts";

const XY = { x: [1, 3], y: [2, 4] }, UNNAMED = { column1: [1, 3], column2: [2, 4] };
const PEOPLE = { name: ["Ann Lee", "Bo"], age: [31, 4] };

// Each case is a text, what it holds, the reasons for the lines that are skipped, and any options.
const LAYOUTS = {
  "semicolons": ["x;y\n1;2\n3;4", XY],
  "tabs": ["x\ty\n1\t2\n3\t4\n", XY],
  "bars": ["x | y\n1 | 2\n3 | 4\n", XY],
  "aligned blanks": ["  x \t  y \r\n  1    2\r\n  3    4 ", XY],
  "blanks and quotes": ['name age\n"Ann Lee"  31\nBo 4\n', PEOPLE],
  "blanks and words": ["kind site n\ncat home 1\ndog yard 2\n", {
    kind: ["cat", "dog"],
    site: ["home", "yard"],
    n: [1, 2],
  }],
  "blanks between hundreds": ["1 200\n3 400\n", { column1: [1, 3], column2: [200, 400] }],
  "tabs and spaces in cells": ["name\tage\nAnn Lee\t31\nBo\t4\n", PEOPLE],
  "mixed line ends": ["x,y\r1,2\r\r\n3,4\n", XY],
  "a space before a quote": ['n, s\n1, "a, b"\n2, " c "\n', { n: [1, 2], s: ["a, b", " c "] }],
  "line ends and quotes in cells": ['s,n\r"a\r\n""b""",1\r5" pipe,2\r', { s: ['a\r\n"b"', '5" pipe'], n: [1, 2] }],
  "other separators in cells": ["id,tags\n1,a;b;c\n2,d;e;f\n", { id: [1, 2], tags: ["a;b;c", "d;e;f"] }],
  "commas in cells": ["who;n\nLee, Ann;1\nLi, Bo;2\n", { who: ["Lee, Ann", "Li, Bo"], n: [1, 2] }],
  "commas in every name": ["a, m;b, s\n1,5;2,5\n3,5;4,5\n", { "a, m": [1.5, 3.5], "b, s": [2.5, 4.5] }],
  "Excel's separator line": ["sep=;\nx;y\n1;2\n3;4\n\x1a", XY, "title"],
  "no header": ["1,2\n3,4\n", UNNAMED],
  "no header, one row": ["1,2\n", { column1: [1], column2: [2] }],
  "no header, all quoted": ['"1","2"\n"3","4"\n', UNNAMED],
  "no header, with text": ["5.1,setosa\n4.9,setosa\n", { column1: [5.1, 4.9], column2: ["setosa", "setosa"] }],
  "no header, with dates": ["2024-01-02,a\n2024-01-03,b\n", {
    column1: ["2024-01-02", "2024-01-03"],
    column2: ["a", "b"],
  }],
  "no header, first values missing": ["a,NA,\nb,1,2\nc,3,4\n", {
    column1: ["a", "b", "c"],
    column2: [NaN, 1, 3],
    column3: [NaN, 2, 4],
  }],
  "no header, decimal commas": ["1,5;2,5\n3,5;4,5\n", { column1: [1.5, 3.5], column2: [2.5, 4.5] }],
  "no header, blanks and decimal commas": ["1,5 2,5\n3,5 4,5\n", { column1: [1.5, 3.5], column2: [2.5, 4.5] }],
  "no header, below a title": ["My data\n1.0,2\n3.0,4\n", UNNAMED, "title"],
  "no header, below a title with a comma": [
    "Run 4, second try\n1,2,5\n3,4,6\n",
    { ...UNNAMED, column3: [5, 6] },
    "title",
  ],
  "no header, blanks below a title": ["Results of the run\n1 2\n3 4\n", UNNAMED, "title"],
  "only a header": ["x,y\n", { x: [], y: [] }],
  "only text": ["a,b\nc,d\n", { a: ["c"], b: ["d"] }],
  "only text, below a title": ["Staff,,\na,b,c\nd,e,f\n", { a: ["d"], b: ["e"], c: ["f"] }, "title"],
  "years as names": ["land,2019,2020\nPeru,1,2\nChad,3,4\n", { land: ["Peru", "Chad"], 2019: [1, 3], 2020: [2, 4] }],
  "numbers among names": ["Year,1,2\n1990,5,6\n1991,7,8\n", { Year: [1990, 1991], 1: [5, 7], 2: [6, 8] }],
  "dates as names": ["land,1/22/20\nPeru,1\nChad,3\n", { land: ["Peru", "Chad"], "1/22/20": [1, 3] }],
  "pandas' index": [",x,y\n0,1,2\n1,3,4\n", { column1: [0, 1], ...XY }],
  "pandas' default names": [",0,1\n0,1,2\n1,3,4\n", { column1: [0, 1], 0: [1, 3], 1: [2, 4] }],
  "R's row names": ['"x" "y"\n"a" 1 2\n"b" 3 4\n', { column1: ["a", "b"], ...XY }],
  "NumPy's header": ["# made today\n# x y\n1 2\n3 4\n", XY, "comment"],
  "NumPy's header with commas": ["# x,y\n1,2\n3,4\n", XY],
  "a number sign as a name": ["#,colour\n1,#f00\n", { "#": [1], colour: ["#f00"] }],
  "number signs that start rows": ["colour,n\n#f00,1\n# 2,2\n", { colour: ["#f00", "# 2"], n: [1, 2] }],
  "repeated names": ["x,x,x_2,__proto__\n1,2,3,4\n", { x: [1], x_3: [2], x_2: [3], ["__proto__"]: [4] }],
  "padded titles": ["Report,,\nYear:,2024,\n,,\nx,y,z\n1,2,5\n3,4,6\n", { ...XY, z: [5, 6] }, "title title empty"],
  "a title as wide as the table": ["Sales, north\n\nx,y\n1,2\n3,4\n", XY, "title empty"],
  "a title wider than the table": ["One, two, three\nx,y\n1,2\n3,4\n", XY, "title"],
  "a title with another separator": ["Sales, north, 2024\nx;y\n1;2\n3;4\n", XY, "title"],
  "a title longer than the table": ["Some words here\n".repeat(6) + "x,y\n1,2\n3,4\n", XY, "title ".repeat(6).trim()],
  "a title over blanks": ["Table of results\nx y\n1 2\n3 4\n", XY, "title"],
  "metadata": [
    "site,Oslo\nheight,23\n\nx,y,z\n1,2,5\n3,4,6\n5,6,7\n",
    { x: [1, 3, 5], y: [2, 4, 6], z: [5, 6, 7] },
    "title title empty",
  ],
  "comments": ["# a, b\nx,y\n1,2\n# 9,9\n#more\n3,4\n", XY, "comment comment comment"],
  "units": ["x,y\n(m),°C\n1,2\n3,4\n", XY, "units"],
  "dashes for units": ["x,y\n-,-\n1,2\n3,4\n", XY, "units"],
  "quoted dashes for units": ['"x";"y"\n"-";"-"\n1;2\n3;4\n', XY, "units"],
  "a Markdown fence": ["```csv\nname,age\nAnn Lee,31\nBo,4\n```\n", PEOPLE, "title footer"],
  "a rule": ["x    y\n---- ----\n1    2\n3    4\n---------\n", XY, "rule footer"],
  "a repeated header": ["x,y\n1,2\nx,y\n3,4\n", XY, "repeated header"],
  "empty rows and columns": ["\n,x,y,,\n,1,2,,\n,,,,\n\n,3,4,,\n,,,,\n", XY, "empty empty empty"],
  "trailing separators in rows only": ["x,y\n1,2,\n3,4,\n", XY],
  "a trailing separator in the header only": ["x,y,\n1,2\n3,4\n", XY],
  "footers": ["x,y\n1,2\n3,4\n\nSource: a, b, c\n(2 rows)\n", XY, "empty footer footer"],
  "a padded footer": ["name,age\nAnn Lee,31\nBo,4\nSource: survey,\n", PEOPLE, "footer"],
  "a footer as wide as the table": ["x,y\n1,2\n3,4\nSource: NASA, GISS\n", XY, "footer"],
  "totals": ["name,age\nAnn Lee,31\nBo,4\nTotal,35\n", PEOPLE, "footer"],
  "totals as a category": ["k,n\na,1\nTotal,1\nb,2\nTotal,2\n", { k: ["a", "Total", "b", "Total"], n: [1, 1, 2, 2] }],
  "a last row with only a name": ["name,age\nBo,4\nNew York,\n", { name: ["Bo", "New York"], age: [4, NaN] }],
  "a last row with only a title": ["film,n\nUp,1\nStar Wars: A New Hope,\n", {
    film: ["Up", "Star Wars: A New Hope"],
    n: [1, NaN],
  }],
  "a last row with an unusual key": ["id,n\n1,2\nA7,\n", { id: ["1", "A7"], n: [2, NaN] }],
  "a footer between blanks": ["x y\n1 2\n3 4\nSource: NASA\n", XY, "footer"],
  "many empty rows above": [",\n".repeat(500) + "x,y\n1,2\n3,4\n", XY, "empty"],
  "one column": ["x\n1.5\n\n2\nSource: a survey\n", { x: [1.5, 2] }, "empty footer"],
  "one column without a header": ["1\n2\n", { column1: [1, 2] }],
  "one column of names": ["full name\nAnn Lee\nBo Li\n", { "full name": ["Ann Lee", "Bo Li"] }],
  "one column of addresses": ["address\n12 High\n7 Low\n", { address: ["12 High", "7 Low"] }],
  "one column of times": ["at\n2024-01-02 10:00\n2024-01-02 11:00\n", { at: ["2024-01-02 10:00", "2024-01-02 11:00"] }],
  "one column of decimal commas": ["x\n1,5\n2\n3,25\n", { x: [1.5, 2, 3.25] }],
  "the option separator": ["x:y\n1:2\n3:4\n", XY, "", { separator: ":" }],
  "the option decimal, for one column": ["x\n1,5\n2,5\n", { x: [1.5, 2.5] }, "", { decimal: "," }],
  "the option header, on": ["7,8\n1,2\n3,4\n", { 7: [1, 3], 8: [2, 4] }, "", { header: true }],
  "the option header, off": ["a,b\nc,d\n", { column1: ["a", "c"], column2: ["b", "d"] }, "", { header: false }],
  "the option names": ["1,2\n3,4\n", XY, "", { names: ["x", "y"] }],
  "the option skipLines": ['"open\n9,9\nx,y\n1,2\n3,4\n', XY, "title title", { skipLines: 2 }],
  "the option skipFooter": ['x,y\n1,2\n3,4\n9,9\n"open\n\n', XY, "footer footer", { skipFooter: 2 }],
  "the option skipFooter, at 0": ["k,n\na,1\nTotal,1\n", { k: ["a", "Total"], n: [1, 1] }, "", { skipFooter: 0 }],
  "the option unitsRow": ["x,y\nfeet,stone\n1,2\n3,4\n", XY, "units", { unitsRow: true }],
  "the option comment": ["x,y\n1,2\n//9,9\n3,4\n", XY, "comment", { comment: "//" }],
  "the option keepEmptyRows": ["x\n1\n\n2\n\n", { x: [1, NaN, 2] }, "empty", { keepEmptyRows: true }],
  "the option padRows": ["x,y,z\n1,2\n3,4\n", { ...XY, z: [NaN, NaN] }, "", { padRows: true }],
  "the option quotes": ['s\tn\n"a" b\t1\n', { s: ['"a" b'], n: [1] }, "", { quotes: false }],
  "the option escapeFormulas": ["s,n\n'=a,1\n", { s: ["'=a"], n: [1] }, "", { escapeFormulas: false }],
};

for (const [name, [text, expected, reasons = "", options]] of Object.entries(LAYOUTS)) {
  Deno.test(`parseCsv reads ${name}`, () => {
    const table = parseCsv(text, options);
    assert.deepEqual(contents(table), expected);
    assert.equal(table.report.skipped.map(({ reason }) => reason).join(" "), reasons);
  });
}

Deno.test("parseCsv refuses what it would have to misread, and names the line and the option", () => {
  refuses(() => parseCsv("a,b,c\n1,2,3\n4,5\n6,7,8\n"), /line 3 has 2 cell.*Column 3.*padRows/);
  refuses(() => parseCsv("a,b,c\n1,2,3\n4,5"), /line 3 has 2 cell/);
  refuses(() => parseCsv("kind,n\nAdelie,1\nGent"), /line 3 has 1 cell/);
  refuses(() => parseCsv("a,b,c\n1,2\n3,4\n5,6\n"), /line 2 has 2 cell/);
  refuses(() => parseCsv("a,b\n1,5,2,5\n3,5,4,5\n"), /line 2 has 4 cell/);
  refuses(() => parseCsv("a,b\n1,5,2\n3,5,4\n"), /line 2 has 3 cell/);
  refuses(() => parseCsv('a,b\n"x\ny",1\nz,2,3\nw,4\n'), /line 4 has 3 cell.*Column 3 would be "3"/);
  refuses(() => parseCsv("name,n\nAnn,1\nLee, Bo,2\n"), /line 3 has 3 cell/);
  refuses(() => parseCsv("a,b\n1,2\nsee below\n3,4\n"), /line 3 has 1 cell/);
  refuses(() => parseCsv("a,b\n1,2\n3,4\n5,6\n\nc,d,e\n1,2,3\n"), /line 6 has 3 cell.*skipFooter/);
  refuses(() => parseCsv('a,b\n1,"x\n2,y\n'), /line 2 has a quote.*quotes: false/);
  refuses(() => parseCsv("x\n1,5\n2,5\n"), /line 2, column 1.*decimal.*separator/);
  refuses(() => parseCsv("Title\nx,y\n1,2\n3,4\n", { skipLines: 0 }), /line 2 has 2 cell/);
  for (const text of ["", " \n\n", ",,\n"]) refuses(() => parseCsv(text), /neither a header nor a row/);
  refuses(() => parseCsv("x\n1\n", { skipLines: 1e9, skipFooter: 1e9 }), /neither/);
  refuses(() => parseCsv("1,2\n", { names: ["x"] }), /names has length 1/, "DimensionError");
  const bad = [
    { sep: "," },
    { separator: '"' },
    { decimal: ";" },
    { header: 1 },
    { skipLines: -1 },
    { missing: "NA" },
    { missing: [null] },
    { names: ["a", "a"] },
    { decimal: ",", thousands: "," },
    { names: null },
    null,
  ];
  for (const options of bad) refuses(() => parseCsv("1,2", options), /^parseCsv: /, "ArgumentError");
});

Deno.test("parseCsv decodes what Windows and spreadsheets save, and refuses what it cannot know", () => {
  const text = "città,€\nZürich – Süd,1\n", expected = { "città": ["Zürich – Süd"], "€": [1] };
  const latin = (bytes) => Uint8Array.from(bytes, (character) => character.charCodeAt(0));
  const utf16 = (text, little) =>
    Uint8Array.from(
      [...text].flatMap((c) => [c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8][little ? "slice" : "reverse"]()),
    );
  for (const mark of ["", "\uFEFF"]) {
    const files = {
      "utf-8": new TextEncoder().encode(mark + text).buffer,
      "utf-16le": utf16(mark + text, true),
      "utf-16be": utf16(mark + text, false),
      "windows-1252": latin("città,\x80\nZürich \x96 Süd,1\n"),
    };
    for (const [encoding, bytes] of Object.entries(files)) {
      assert.deepEqual([contents(parseCsv(bytes)), parseCsv(bytes).report.encoding], [expected, encoding]);
    }
    assert.deepEqual(contents(parseCsv(mark + text)), expected);
  }
  const cyrillic = latin("a\n\xcc\xee\xf1\xea\xe2\xe0\n");
  refuses(() => parseCsv(cyrillic), /line 2.*encoding/);
  assert.deepEqual(parseCsv(cyrillic, { encoding: "windows-1251" }).strings("a"), ["Москва"]);
  refuses(() => parseCsv(cyrillic, { encoding: "utf-8" }), /not valid "utf-8"/);
  refuses(() => parseCsv(cyrillic, { encoding: "klingon" }), /encoding must be/, "ArgumentError");
  refuses(() => parseCsv(latin("a\nZ\xc3\xbcrich\nS\xfcd\n")), /line 2.*is UTF-8, but/);
  refuses(() => parseCsv(latin("PK\x03\x04")), /xlsx/);
  refuses(() => parseCsv(latin("\xff\xfe\0\0a\0\0\0")), /UTF-32/);
  refuses(() => parseCsv("a\0b"), /not text/);
  refuses(() => parseCsv(42), /source must be/, "ArgumentError");
});

testWithData(
  "readCsv reads the reference tables with no options, to the same bits as pandas does with them",
  async () => {
    for (const [name, expected] of Object.entries(python.tables)) {
      const table = await readCsv(dataPath(`tables/${name}`)), { columns, numericColumns, rowCount } = table;
      const texts = columns.filter((column) => !numericColumns.includes(column));
      assert.deepEqual({
        columns,
        numericColumns,
        rowCount,
        completeRows: table.dropMissing().rowCount,
        digest: digest(table.toMatrix(numericColumns).data),
        distinct: Object.fromEntries(
          texts.map((text) => [text, new Set(table.dropMissing([text]).strings(text)).size]),
        ),
      }, expected);
    }
    const air = await readCsv(dataPath("tables/AirQualityUCI.csv"), { missing: [-200] });
    assert.equal(air.dropMissing().rowCount, 827);
    assert.deepEqual(air.report, {
      encoding: "utf-8",
      separator: ";",
      decimal: ",",
      thousands: "",
      missing: ["-200"],
      headerLine: 1,
      skipped: [{ line: 9359, count: 114, reason: "empty", text: ";".repeat(16) }],
      emptyColumns: [15, 16],
    });
  },
);

Deno.test("parseCsv finds the same table under any mixture of dialect and clutter", () => {
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 100), weight: 9 },
    fc.constant(NaN),
  );
  const row = fc.tuple(fc.constantFrom("Oslo", "São Paulo", "Lee, Ann", 'a "b"', "x;y"), number, number, fc.nat(3000));
  const dialect = fc.record({
    separator: fc.constantFrom(",", ";", "\t", " ", "|"),
    decimal: fc.constantFrom(".", ","),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    missing: fc.constantFrom("NA", "***", "", "-", "#N/A"),
    title: fc.constantFrom([], ["Survey of 2024"], ["Survey: north, south", ""], ["# made by a program"]),
    footer: fc.constantFrom([], ["", ""], ["Source: the yearly survey of 2024"], ["", "End of report"]),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    header: fc.boolean(),
    quoteAll: fc.boolean(),
    trailing: fc.nat(2),
  });
  fc.assert(
    fc.property(fc.array(row, { minLength: 3 }), dialect, (rows, d) => {
      const spell = (value) => {
        const cell = typeof value === "string"
          ? value
          : Number.isNaN(value)
          ? d.missing
          : `${value}`.replace(".", d.decimal);
        const quoted = d.quoteAll || cell.includes(d.separator) || cell.includes('"') ||
          (cell === "" && d.separator === " ");
        return quoted ? `"${cell.replaceAll('"', '""')}"` : cell;
      };
      const line = (cells) => d.order.map((j) => spell(cells[j])).join(d.separator) + d.separator.repeat(d.trailing);
      const lines = [...d.title, ...d.header ? [line(["who", "x", "y", "n"])] : [], ...rows.map(line), ...d.footer];
      const columns = d.order.map((j) => rows.map((cells) => cells[j]));
      assert.deepEqual(Object.values(contents(parseCsv(lines.join(d.lineEnd)))), columns);
    }),
    { numRuns: 300 },
  );
});

Deno.test("parseCsv accounts for every line of any text that it accepts", () => {
  const piece = fc.constantFrom(
    ",",
    ",",
    ";",
    " ",
    "\t",
    "\n",
    "\n",
    "\n",
    "1",
    "2.5",
    "a",
    "#",
    "NA",
    "Total",
    "-",
    "m",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) =>
      survives(() => {
        const text = `${pieces.join("")}\n`, { rowCount, report } = parseCsv(text);
        const skipped = report.skipped.reduce((sum, { count }) => sum + count, 0);
        assert.equal(rowCount + skipped + (report.headerLine ? 1 : 0), text.split("\n").length - 1);
      })),
    { numRuns: 500 },
  );
  const bytes = fc.array(fc.constantFrom(34, 34, 44, 13, 10, 32, 49, 97, 0xc3, 0xff, 0), {
    maxLength: 30,
    size: "max",
  });
  fc.assert(fc.property(bytes, (codes) => survives(() => contents(parseCsv(Uint8Array.from(codes))))), {
    numRuns: 500,
  });
});
