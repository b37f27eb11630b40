import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { parseCsv, scanTable } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, inTemporaryFolder, streamOf } from "./support.ts";

const MEBIBYTE = 2 ** 20;
// Long rows fill several blocks in little time.
const FILLER = "x".repeat(900);
const encode = (text) => new TextEncoder().encode(text);
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("");
const plainRows = (count) => rows(count, (i) => `${i};${i},5;${FILLER}\n`);

/** The columns of all batches, which must agree on the names and on which of them hold numbers. */
async function gather(...scans) {
  const batches = [];
  for (const scan of scans) batches.push(...await Array.fromAsync(scan));
  for (const { columns, numericColumns } of batches) {
    assert.deepEqual([columns, numericColumns], [batches[0].columns, batches[0].numericColumns]);
  }
  const parts = batches.map(contents);
  return Object.fromEntries(batches[0].columns.map((name) => [name, parts.flatMap((part) => part[name])]));
}

function sortedById(columns) {
  const order = [...columns.id.keys()].sort((a, b) => columns.id[a] - columns.id[b]);
  return Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, order.map((i) => cells[i])]));
}

const inParts = (source, count, options) =>
  Array.from({ length: count }, (_, index) => scanTable(source, { ...options, part: { index, count } }));
const scanText = (text, options) => gather(scanTable(streamOf(encode(text)), options));

Deno.test("scanTable gives the rows that parseCsv does, wherever its blocks are cut", async () => {
  const note = (i) => i % 3 ? `"a ""é""\r\n${FILLER}"` : `Step: ${FILLER}`;
  const body = rows(2600, (i) => `${note(i)};${i % 7 ? `${i},5` : ""}\r\n${i % 500 ? "" : "# pause\r\n\r\n"}`);
  const text = `Title\r\nnote;x\r\n${body}last;1\r\nTotal;9\r\nSource: a survey\r\n\x1a`;
  const expected = contents(parseCsv(text));
  assert.equal(expected.x.length, 2601);
  const forms = [
    encode(`\uFEFF${text}`),
    gzipSync(text),
    Buffer.from(text, "latin1"),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
  ];
  for (const bytes of forms) assert.deepEqual(await gather(scanTable(streamOf(bytes))), expected);
  assert.deepEqual(await scanText(text, { skipLines: 1, skipFooter: 2 }), expected);
  assert.deepEqual(await gather(scanTable(streamOf(encode("x,y\r1,2\r3,4"), 1))), { x: [1, 3], y: [2, 4] });
  assert.deepEqual(await scanText("x,y\n"), { x: [], y: [] });
});

Deno.test("rows that could have been the footer at the end of a block come in the next", async () => {
  const text = `note,x\na,1\n${rows(2500, (i) => `Note ${i} ${FILLER},\n${i % 40 ? "" : "b,2\n"}`)}c,3\n`;
  const batches = await Array.fromAsync(scanTable(streamOf(encode(text))));
  const whole = parseCsv(text);
  for (const name of whole.columns) {
    assert.deepEqual(batches.flatMap((batch) => batch.strings(name)), whole.strings(name));
  }
});

Deno.test("batches keep the number style and the kinds of the first rows", async () => {
  const text = `id;x;code\n${plainRows(1300)}${rows(1300, (i) => `${i};1.234;${"0".repeat(900)}\n`)}`;
  const { x, code } = await scanText(text);
  assert.deepEqual([x.at(-1), code.at(-1)], [1234, "0".repeat(900)]);
});

Deno.test("a late cell that contradicts the first rows is an error that names its line", async () => {
  const withLast = (last, options) => scanText(`id;x;note\n${plainRows(1300)}${last}\n1;2;a\n`, options);
  await assert.rejects(withLast("7;oops;a"), /line 1302, column "x": "oops" is not a number.*textColumns: \["x"\]/);
  await assert.rejects(withLast("7;2.5;a"), /line 1302, column "x": "2.5".*decimal/);
  await assert.rejects(withLast("7;2;a;b"), /line 1302 has 4 cell/);
  await assert.rejects(withLast('7;2;"a'), /line 1302 has a quote/);
  assert.equal((await withLast("7;oops;a", { textColumns: ["x"] })).x[1300], "oops");
  await assert.rejects(scanText(`id,,note\n${rows(1300, (i) => `${i},,${FILLER}\n`)}1,2,a\n`), /line 1302.*column 2/);
  const mixed = Buffer.concat([encode(`id;x;é\n${plainRows(1300)}`), Buffer.from("1;2;é\n", "latin1")]);
  await assert.rejects(gather(scanTable(streamOf(mixed))), /not UTF-8.*encoding/);
});

Deno.test("a quote that is never closed, or a line that never ends, stops an endless stream", async () => {
  for (const [start, filler] of [['1;2;"', "a\n"], ["1;2;", "aa"]]) {
    const chunk = encode(filler.repeat(MEBIBYTE / 2));
    const endless = new ReadableStream({
      start: (stream) => stream.enqueue(encode(`id;x;note\n${plainRows(1300)}${start}`)),
      pull: (stream) => stream.enqueue(chunk),
    });
    await assert.rejects(gather(scanTable(endless)), /line 1302 (has a quote|is longer than the limit)/);
  }
});

Deno.test("scanTable reports its progress, can be looped over again, and stops when told to", async () => {
  await inTemporaryFolder(async (folder) => {
    const path = `${folder}/a.csv`;
    const bytes = encode(`id;x;note\n${plainRows(2600)}`);
    await Deno.writeFile(path, bytes);
    const progress = [];
    const scan = scanTable(path, { onProgress: (step) => progress.push(step) });
    const first = await gather(scan);
    assert.deepEqual(progress.map(({ bytes }) => bytes), [MEBIBYTE, 2 * MEBIBYTE, bytes.length]);
    assert.deepEqual(progress.at(-1), { rows: 2600, bytes: bytes.length, totalBytes: bytes.length });
    assert.deepEqual(await gather(scan), first);

    const stopper = new AbortController();
    const stopped = scanTable(path, { signal: stopper.signal, onProgress: () => stopper.abort(new Error("enough")) });
    await assert.rejects(gather(stopped), /enough/);
    await Deno.writeTextFile(path, "1;2;a\n", { append: true });
    await assert.rejects(gather(scan), /has changed/);
  });
  const impatient = new AbortController();
  const stalled = new ReadableStream({ pull: () => void setTimeout(() => impatient.abort()) });
  await assert.rejects(gather(scanTable(stalled, { signal: impatient.signal })), { name: "AbortError" });
  const once = scanTable(streamOf(encode("x\n1\n")));
  await gather(once);
  await assert.rejects(gather(once), /only once/);
});

// What a reader that starts in the middle of the file could take for rows, or for the start of a quoted cell.
const NOTES = {
  "no quotes": () => FILLER,
  "quoted rows inside cells": (i) => `"${`\n${i},2.5,text`.repeat(70)}\n"`,
  "cells that read as well from inside as from outside": () => `"\n1,2${FILLER},"`,
  "inches": (i) => i % 2 ? `5" ${FILLER}` : `"a\n""${FILLER}"""`,
  "a cell longer than the window": (i) => i === 700 ? `"${"\n1,2,a".repeat(200_000)}"` : FILLER,
};

for (const [name, note] of Object.entries(NOTES)) {
  Deno.test(`parts have each row once, in a file with ${name}`, async () => {
    await inTemporaryFolder(async (folder) => {
      const text = `My "title\nid,x,note\n${rows(3000, (i) => `${i},${i}.5,${note(i)}\n`)}\nSource: a survey\n`;
      await Deno.writeTextFile(`${folder}/a.csv`, text);
      const expected = contents(parseCsv(text));
      for (const count of [2, 5]) assert.deepEqual(await gather(...inParts(`${folder}/a.csv`, count)), expected);
    });
  });
}

Deno.test("a last row labelled Total is a row for every reader if one above it is, wherever that lies", async () => {
  await inTemporaryFolder(async (folder) => {
    const path = `${folder}/a.csv`;
    for (const [place, rowCount] of [[1400, 3001], [-1, 3000]]) {
      const text = `site,id,note\n${rows(3000, (i) => `${i === place ? "Total" : "a"},${i},${FILLER}\n`)}Total,9,\n`;
      await Deno.writeTextFile(path, text);
      const expected = contents(parseCsv(text));
      assert.equal(expected.id.length, rowCount);
      for (const count of [1, 3]) assert.deepEqual(await gather(...inParts(path, count)), expected);
    }
  });
});

Deno.test("a part reads about its share, and names the true line of an error", async () => {
  await inTemporaryFolder(async (folder) => {
    const path = `${folder}/a.csv`;
    await Deno.writeTextFile(path, `id;x;note\n1;2;"a\nb"\n${plainRows(3000)}1;oops;a\n`);
    const [first, second] = inParts(path, 2);
    assert.ok(Math.abs((await gather(first)).id.length - 1500) < 10);
    await assert.rejects(gather(second), /line 3004, column "x": "oops"/);
  });
});

Deno.test("parts share small files, compressed files and lists of files", async () => {
  await inTemporaryFolder(async (folder) => {
    const paths = Array.from({ length: 9 }, (_, k) => `${folder}/${k}.csv`);
    const texts = paths.map((_, k) => `id,code\n${rows(5, (i) => `${5 * k + i},${k ? 7 : "a"}\n`)}`);
    for (const [k, path] of paths.entries()) await Deno.writeFile(path, k % 2 ? gzipSync(texts[k]) : encode(texts[k]));
    const expected = await gather(scanTable(paths));
    assert.deepEqual([expected.id, expected.code.at(-1)], [[...Array(45).keys()], "7"]);
    for (const count of [2, 3, 7]) assert.deepEqual(sortedById(await gather(...inParts(paths, count))), expected);
    await Deno.writeTextFile(paths[8], "id,kind\n1,2\n");
    await assert.rejects(gather(scanTable(paths)), /8\.csv: column 2 is "kind", but in the first file it is "code"/);
  });
});

Deno.test("scanTable refuses bad arguments at once", () => {
  const bad = [[[]], [3], ["a", { part: { index: 2, count: 2 } }], ["a", { signal: 1 }], ["a", { sep: "," }]];
  for (const args of bad) assert.throws(() => scanTable(...args), { name: "ArgumentError", message: /^scanTable: / });
});
