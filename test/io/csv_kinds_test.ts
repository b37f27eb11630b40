// Forms that real files have and that are easy to misread. Each case stands for its kind.

import { Buffer } from "node:buffer";
import { formatCsv, parseCsv, scanTable, Table } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, refuses } from "./support.ts";

const count = (length, value) => Array.from({ length }, (_, i) => value(i));
const lines = (length, line) => count(length, (i) => `${line(i)}\n`).join("");
const unnamed = (length) => count(length, (j) => `column${j + 1}`);
const hour = (i) => `2024-01-01 ${String(i).padStart(2, "0")}:00`;
const latin = (text) => Buffer.from(text, "latin1");

// Each case is a text, its columns, what some of them hold, and any options.
const READ = {
  "a comment of two lines that names only some columns": [
    "#           decimal    monthly   adjust-  #days  spread   error of\n" +
    "#            time      level     ed              of days  the mean\n" +
    lines(6, (i) => ` 2001  ${i + 1}  2001.${i}417   5${i}.00    49.00   2${i}   0.30   0.10`),
    unnamed(8),
    { column4: [50, 51, 52, 53, 54, 55] },
  ],
  "a comment that starts above the third column": [
    `#              mean level\n${lines(3, (i) => `2001  ${i}.5`)}`,
    unnamed(2),
    { column2: [0.5, 1.5, 2.5] },
  ],
  "years in descending order": [
    "country,2022,2021,2020\nA,1.5,2.5,3.5\nB,2.5,3.5,4.5\nC,3.5,1.5,2.5\n",
    ["country", "2022", "2021", "2020"],
    { 2022: [1.5, 2.5, 3.5] },
  ],
  "years in uneven steps": [
    "Country,1990,2005,2010\nPeru,1.5,2.5,3.5\nChad,2.5,3.5,4.5\n",
    ["Country", "1990", "2005", "2010"],
    { 1990: [1.5, 2.5] },
  ],
  "wavelengths as names": [
    "sample,400,410,420\ns1,0.11,0.12,0.13\ns2,0.21,0.22,0.23\ns3,0.31,0.32,0.33\n",
    ["sample", "400", "410", "420"],
    { 400: [0.11, 0.21, 0.31] },
  ],
  "a pandas Series": [",0\n0,1.5\n1,2.5\n2,3.5\n", ["column1", "0"], { 0: [1.5, 2.5, 3.5] }],
  "a pandas Series with labels": [",0\na,1.5\nb,2.5\n", ["column1", "0"], { 0: [1.5, 2.5] }],
  "years in every row": ["2000,2001\n1990,1980\n2005,2001\n", unnamed(2), { column1: [2000, 1990, 2005] }],
  "a first row with flags in brackets": [
    `site,lead,zinc\nA,[x],[x]\n${lines(6, (i) => `${"BCDEFG"[i]},${i}.5,${2 * i}`)}`,
    ["site", "lead", "zinc"],
    { site: [..."ABCDEFG"] },
  ],
  "a first row with letters for flags": ["land,a,b\nPeru,m,m\nChad,1,2\nMali,3,4\n", ["land", "a", "b"], {
    land: ["Peru", "Chad", "Mali"],
  }],
  "units with a label": ["site,lead,zinc\nName,(mg),ppm\nOslo,1,2\nLima,3,4\n", ["site", "lead", "zinc"], {
    lead: [1, 3],
  }],
  "a Markdown table": ["| a | b |\n|---|---|\n| 1.5 | 2 |\n| 2.5 | 3 |\n", ["a", "b"], { a: [1.5, 2.5] }],
  "a Markdown table with alignments": ["| a | b |\n|:-|-:|\n| x | 2 |\n| y | 3 |\n", ["a", "b"], { b: [2, 3] }],
  "a title of one word and a line on the site": [
    `Hillside\n  10.5 20.25 300 m\n${lines(20, (i) => ` 2020 ${i + 1} ${i / 2} ${i * i} 1.5 2.5`)}`,
    unnamed(6),
    { column4: count(20, (i) => i * i) },
  ],
  "units in a second comment": [
    `#YY  MM DD hh SPD  TEMP\n#yr  mo dy hr m/s  degC\n${lines(6, (i) => `2024 01 02 0${i}  ${i / 2}  10.75`)}`,
    ["#YY", "MM", "DD", "hh", "SPD", "TEMP"],
    { SPD: [0, 0.5, 1, 1.5, 2, 2.5] },
  ],
  "units in a second comment, after blanks": ["# time speed\n# s m/s\n1 2\n3 4\n", ["time", "speed"], {
    speed: [2, 4],
  }],
  "three rows of names": [
    "Price,Close,High,Low,Open,Volume\nTicker,ZZZ,ZZZ,ZZZ,ZZZ,ZZZ\nDate,,,,,\n" +
    lines(12, (i) => `2024-01-${10 + i},${100 + i}.25,101.5,99.5,100.75,${1000 + i}`),
    ["Price", "Close", "High", "Low", "Open", "Volume"],
    { Close: count(12, (i) => 100.25 + i), Volume: count(12, (i) => 1000 + i) },
  ],
  "settings as wide as the table": [
    `Instrument,UV-9\nOperator,lab\nPoints,12\nInterval,0.5\nWavelength,Absorbance\n${
      lines(12, (i) => `${400 + i},0.1`)
    }`,
    ["Wavelength", "Absorbance"],
    { Wavelength: count(12, (i) => 400 + i) },
  ],
  "decimal commas beside a reference with a point": [
    '"date","amount","balance","ref"\n"2024-03-01","-12,50","+987,50",""\n' +
    '"2024-03-02","+50,00","+1037,50","5550123.4321"\n"2024-03-03","-7,25","+1030,25",""\n',
    ["date", "amount", "balance", "ref"],
    { amount: [-12.5, 50, -7.25], ref: [NaN, 5550123.4321, NaN] },
  ],
  "quoted lists": ['id,tags\n1,"2,3"\n2,"4,1"\n3,7\n', ["id", "tags"], { tags: ["2,3", "4,1", "7"] }],
  "quoted decimal commas": ['id,x\n1,"12,5"\n2,"7,25"\n', ["id", "x"], { x: [12.5, 7.25] }],
  "R's row numbers without quotes": [
    "mpg cyl wt\n1 21 6 2.5\n2 22.8 4 2.25\n3 18.5 8 3.5\n4 19 8 3.1\n",
    ["column1", "mpg", "cyl", "wt"],
    { mpg: [21, 22.8, 18.5, 19] },
  ],
  "row names, by the option": ["a\tb\nx\t1\t2\ny\t3\t4\n", ["column1", "a", "b"], { b: [2, 4] }, { rowNames: true }],
  "names with commas above blanks": ["# x, y, z\n0.000 0.143 0.286\n0.429 0.571 0.714\n", ["x", "y", "z"], {
    z: [0.286, 0.714],
  }],
  "comments after per cent signs": [
    "% Model: plate\n% Version: 6.1\n% Date: Jan 5 2024\n% Dimension: 2\n% Nodes: 6\n% x y T\n" +
    lines(6, (i) => `${i} ${i / 2} ${i * i}`),
    ["x", "y", "T"],
    { T: [0, 1, 4, 9, 16, 25] },
  ],
  "a name that starts with a per cent sign": ["% of total,n\n1,2\n", ["% of total", "n"], { n: [2] }],
  "units over only some columns": [
    "Hilltop station\n   yyyy  mm   tmax    rain\n              degC      mm\n" +
    lines(6, (i) => `   2001   ${i + 1}    ${i + 3}.5    6${i}.0`),
    ["yyyy", "mm", "tmax", "rain"],
    { rain: [60, 61, 62, 63, 64, 65] },
  ],
  "a byte-order mark below Excel's separator line": ['sep=,\n\uFEFF"id","n"\n" 01 ",2\n', ["id", "n"], { n: [2] }],
  "blanks after commas, above units": ["x, y\nm, s\n1, 2\n3, 4\n", ["x", "y"], { y: [2, 4] }],
  "a title that has as many words as there are columns": [
    "Survey of the north\nplace 2020 2021 2022\nOslo 1.5 2.5 3.5\nLima 4.5 5.5 6.5\n",
    ["place", "2020", "2021", "2022"],
    { 2020: [1.5, 4.5] },
  ],
  "many first rows that lack their values": [
    `x,name,y,z\n${lines(9, () => "?!,Ann,,")}${lines(12, () => "1,Bo,2,3")}`,
    ["x", "name", "y", "z"],
    { y: count(21, (i) => i < 9 ? NaN : 2) },
  ],
  "tabs below a title with a number": ["Run 5\nmass\tT [K]\n1\t2\n3\t4\n", ["mass", "T [K]"], { mass: [1, 3] }],
  "many first rows with a word for their value": [
    `site,lead\n${lines(9, () => "Oslo,trace")}${lines(12, () => "Lima,2")}`,
    ["site", "lead"],
    { lead: count(21, (i) => i < 9 ? "trace" : "2") },
  ],
  "a first row of words that repeat": ["x,y,z\nlow,low,low\n1,2,3\n4,5,6\n", ["x", "y", "z"], { x: ["low", "1", "4"] }],
  "quoted prices, whose cents exceed their units": ['id,x\n1,"4,99"\n2,"12,50"\n', ["id", "x"], { x: [4.99, 12.5] }],
  "quoted lists of larger items": ['id,tags\n1,"2,11"\n2,"10,12"\n', ["id", "tags"], { tags: ["2,11", "10,12"] }],
  "initial values of 0, 1 and 2": ["0,1,2\n0.1,0.98,2.05\n0.2,0.95,2.11\n", unnamed(3), { column3: [2, 2.05, 2.11] }],
  "names that are linking words": ["x of of\n1 2 3\n4 5 6\n", ["x", "of", "of_2"], { x: [1, 4] }],
  "a title with a colon and a comma": ["Table 1: rain, by site\n1, 2, 3\n4, 6, 9\n", unnamed(3), { column1: [1, 4] }],
  "units of one letter beside a label": ["site,d,t\nWhere,m,s\nOslo,1,2\nLima,3,4\n", ["site", "d", "t"], {
    d: [1, 3],
  }],
  "a unit of one letter beside the word id": ["site,d\nid,m\nab,1\ncd,3\n", ["site", "d"], { d: [1, 3] }],
  "years above units": ["land,2019,2020\n,kg,kg\nPeru,1.5,2.5\nChad,3.5,4.5\n", ["land", "2019", "2020"], {
    2019: [1.5, 3.5],
  }],
  "years above amounts near 2000": ["land,2019,2020\nPeru,2100,1850\nChad,1900,1900\n", ["land", "2019", "2020"], {
    2019: [2100, 1900],
  }],
  "R's quoted row names above a total": ['"n"\n"a";1\n"b";2\nTotal;3\n', ["column1", "n"], { n: [1, 2] }],
  "pandas' levels of names above an index of text": [
    ",t,t,n\n,mean,std,sum\nsite,,,\nOslo,1.5,0.5,12\nLima,2.5,0.25,9\n",
    ["column1", "t", "t_2", "n"],
    { n: [12, 9] },
  ],
  "a logger's lines of units and of sampling": [
    '"TOA5","Hill","CR1","7","Std","CPU:p"\n"TIMESTAMP","RECORD","Batt","Air"\n"TS","RN","Volts","Deg C"\n' +
    `"","","Min","Avg"\n${lines(4, (i) => `"${hour(i)}",${i},12.5,${i}.5`)}`,
    ["TIMESTAMP", "RECORD", "Batt", "Air"],
    { Air: [0.5, 1.5, 2.5, 3.5] },
  ],
  "units in words below the time": [
    `time,latitude,sst\nUTC,degrees_north,degree_C\n${lines(3, (i) => `${hour(i)},10.5,${i}`)}`,
    ["time", "latitude", "sst"],
    { sst: [0, 1, 2] },
  ],
  "the formats of columns below their names": [
    `agency\tday\tflow\n5s\t20d\t14n\n${lines(3, (i) => `US\t2024-01-0${i + 1}\t${i}`)}`,
    ["agency", "day", "flow"],
    { flow: [0, 1, 2] },
  ],
  "a colon in a quoted name": ['"Time: start" "n"\n1 2\n3 5\n', ["Time: start", "n"], { n: [2, 5] }],
  "a separator beyond ASCII": ["x§¢\n1§¢\n", ["x", "¢"], { "¢": ["¢"] }, { separator: "§" }],
};

for (const [name, [text, columns, expected, options]] of Object.entries(READ)) {
  Deno.test(`parseCsv and scanTable read ${name}`, async () => {
    const scanned = await Array.fromAsync(scanTable(new Blob([text]).stream(), options));
    for (const table of [parseCsv(text, options), ...scanned]) {
      assert.deepEqual(table.columns, columns);
      for (const column in expected) assert.deepEqual(contents(table)[column], expected[column]);
    }
  });
}

Deno.test("a header that is one name short is refused, and names settle it", () => {
  const commas = `time,temp,humidity\n${lines(20, (i) => `${hour(i)},${20 + i / 2},${40 + i},${1000 + i}`)}`;
  const blanks = `time temp rh\n${lines(6, (i) => `${hour(i)} ${20 + i / 2} ${40 + i}`)}`;
  for (const text of [commas, blanks]) refuses(() => parseCsv(text), /line 2 has 4 cell.*line 1 has 3.*pass names/);
  assert.equal(parseCsv(commas, { names: ["time", "temp", "humidity", "pressure"] }).numbers("temp")[1], 20.5);
  assert.equal(parseCsv(blanks, { names: ["day", "time", "temp", "rh"] }).numbers("temp")[1], 20.5);
  refuses(() => parseCsv("item,price\nsofa,1,200\nbed,2,450\ndesk,1,050\n"), /line 2.*quote "1,200" if its comma/);
});

Deno.test("two readings that are close are refused, and an option chooses", () => {
  const spectra = "400,410,420\n0.11,0.15,0.13\n0.21,0.22,0.28\n";
  refuses(() => parseCsv(spectra), /line 1.*may be the header or the first row; pass header/);
  assert.deepEqual([true, false].map((header) => parseCsv(spectra, { header }).rowCount), [2, 3]);
  const pivot = "site,1,2,3,4,5\nOslo,2.5,1,7,3,4\nLima,1,5.5,2,9,4\n";
  refuses(() => parseCsv(pivot), /line 1.*may be the header or the first row/);
  const twice = "run,first\nx,y\n1,2\n3,4\n";
  refuses(() => parseCsv(twice), /line 1.*above one on line 2; pass skipLines: 0 or skipLines: 1, and unitsRow/);
  assert.deepEqual(contents(parseCsv(twice, { skipLines: 1 })), { x: [1, 3], y: [2, 4] });
  assert.deepEqual(contents(parseCsv(twice, { unitsRow: true })), { run: [1, 3], first: [2, 4] });
});

Deno.test("the point of a date or a time does not settle the decimal mark", () => {
  for (
    const stamps of [["01.2024", "02.2024", "03.2024"], ["2024.10", "2024.11", "2024.12"], ["08.30", "09.00", "10.15"]]
  ) {
    const text = `Monat;Besucher\n${stamps[0]};1.234\n${stamps[1]};23.456\n${stamps[2]};980\n`;
    refuses(() => parseCsv(text).numbers("Besucher"), /line 2.*"1.234" is ambiguous.*decimal/);
    assert.deepEqual([...parseCsv(text, { decimal: "," }).numbers("Besucher")], [1234, 23456, 980]);
  }
});

Deno.test("a colon is a missing number, and an option reads numbers with flags", () => {
  const text = "unit,geo\\time\t2019 \t2020 \t2021 \nNR,AA\t10.5 \t: \t12.5 p\nNR,BB\t20.5 \t21.5 \t22.5 \n" +
    "NR,CC\t: \t31.5 \t32.5 e\n";
  assert.deepEqual([...parseCsv(text).numbers("2019")], [10.5, 20.5, NaN]);
  refuses(() => parseCsv(text).numbers("2021"), /line 2.*"12.5 p".*ignoreSymbols: \["p"\]/);
  const flagged = parseCsv(`${text}NR,DD\t1\t2\t: e\n`, { ignoreSymbols: ["p", "e"] });
  assert.deepEqual([...flagged.numbers("2021")], [12.5, 22.5, 32.5, NaN]);
});

Deno.test("quotes keep their blanks after a byte-order mark", () => {
  assert.deepEqual(parseCsv('sep=,\n\uFEFFid,n\n" 01 ",2\n').strings("id"), [" 01 "]);
  assert.deepEqual(parseCsv('sep=,\n\uFEFF" 01 ",2\n" 02 ",3\n').strings("column1"), [" 01 ", " 02 "]);
});

Deno.test("other code pages are refused and not taken for Windows-1252, whose own languages pass", () => {
  const FOREIGN = {
    "windows-1250": ["M\xecsto", "\xc8\xe1stka", "T\xf8eb\xed\xe8", "Bia\xb3ystok", "\xa3\xf3d\x9f", "\x8cl\xb9sk"],
    "iso-8859-2": ["Brn\xec", "K\xe8", "Plze\xf2", "Petrovi\xe6", "Gda\xf1sk", "Ia\xbai", "Bac\xe3u", "J\xf3t\xf5l"],
    "macintosh": ["Z\x9frich", "caf\x8e", "K\x9aln", "Gen\x8fve", "M\x87laga", "S\x8bo Paulo"],
    "windows-1251": ["\xd3\xf4\xe0"],
    "windows-1254": ["Ayd\xfdn", "Eski\xfeehir"],
  };
  for (const [encoding, words] of Object.entries(FOREIGN)) {
    for (const word of words) {
      refuses(() => parseCsv(latin(`name;n\n${word};1\n`)), /line 2.*pass an encoding/);
      assert.deepEqual(parseCsv(latin(`name;n\n${word};1\n`), { encoding }).strings("name"), [
        new TextDecoder(encoding).decode(latin(word)),
      ]);
    }
  }
  const western = ("Besançon où Noël Straße ÖSTERREICH añejo ¿Qué? São ação Forlì più È Tromsø Åland Þórður Mývatn " +
    "Hämeenlinna m³ µg/m³ °C 5×3 ±2 £5 ½ nº «oui» Citroën d´Or pingüino McÉlroy ÉTÉ Müller-Pérez Gröné Mondovì Cefalù Nardò lunedì Võru Camões Muñoz")
    .split(" ");
  assert.deepEqual(parseCsv(latin(`name;n\n${western.join(";1\n")};1\n`)).strings("name"), western);
});

Deno.test("the writer's first rows are never taken for a header", () => {
  const matrices = [
    [[2000, 2001], [1990, 1980], [2005, 2001]],
    [[2000, 2001], [1.5, 2.5]],
    [[0, 1, 2], [10.5, 11.5, 12.5], [10.25, 11.25, 12.25]],
    [[NaN, 0], [0, 1.5], [1, 2.5]],
  ];
  for (const rows of matrices) assert.deepEqual(parseCsv(formatCsv(rows)).toMatrix().toArray(), rows);
  assert.equal(formatCsv(matrices[0]), "2000,2001\n1990,1980\n2005,2001\n");
  const mixed = { a: ["x", "1", "2"], b: ["y", "3", "4"] };
  assert.deepEqual(contents(parseCsv(formatCsv(new Table(mixed)))), mixed);
});

Deno.test("names below an empty line, with rows above them, are refused", () => {
  const text = `Operator,lab\nPoints,12\n\nsample,mass\n${lines(5, (i) => `s${i},${i}.5`)}`;
  refuses(() => parseCsv(text), /line 1.*title above one on line 4; pass skipLines: 0 or skipLines: 3/);
  assert.deepEqual(parseCsv(text, { skipLines: 3 }).columns, ["sample", "mass"]);
});
