import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { readTable, scanTable, Table } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { contents, refuses, rejects, streamOf } from "./support.ts";

const read = (source, options) => readTable(streamOf(source), options);

Deno.test("records read the same as an array or as lines, however the bytes are cut", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}[]"\\,\né😀', ": NaN", ",12345678901234567890") });
  const value = fc.oneof(
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
    text,
    fc.constant(null),
    fc.record({ text }),
  );
  const records = fc.array(fc.dictionary(fc.constantFrom("a", "}", "__proto__"), value), { minLength: 2 });
  const agree = async (drawn, size) => {
    const expected = Table.fromRecords(JSON.parse(JSON.stringify(drawn))).toRecords();
    for (const json of [JSON.stringify(drawn, null, 1), drawn.map((record) => JSON.stringify(record)).join("\r\n")]) {
      assert.deepEqual((await read(json, { format: "json" })).toRecords(), expected);
      const [batch] = await Array.fromAsync(scanTable(streamOf(json, size), { format: "json" }));
      assert.deepEqual(batch.toRecords(), expected);
    }
  };
  await fc.assert(fc.asyncProperty(records, fc.integer({ min: 1, max: 40 }), agree), { numRuns: 60 });
});

Deno.test("JSON is told by its start, in any Unicode encoding and gzipped", async () => {
  const json = ' \n[ {"é": 1} ]';
  const utf16 = Buffer.from(json, "utf16le");
  const marked = Buffer.from(`\uFEFF${json}`, "utf16le");
  for (const source of [`\uFEFF${json}`, utf16, marked, Buffer.from(marked).swap16(), gzipSync(json), '{"é": 1}']) {
    assert.deepEqual(contents(await read(source)), { "é": [1] });
  }
  await rejects(read(Buffer.from(json, "latin1")), /not valid UTF-8/);
  assert.deepEqual(contents(await read(gzipSync("[m],[s]\n1,2\n"), { header: true, columns: ["[s]"] })), {
    "[s]": [2],
  });
});

Deno.test("long integers, Python's NaN and Infinity, and odd keys", async () => {
  const table = await read('{"id": 9007199254740993, "x": NaN, "": 1}\n{"id": 2, "x": -Infinity, "y": "?"}');
  assert.deepEqual(table.toRecords(), [
    { id: "9007199254740993", x: NaN, column3: 1, y: "" },
    { id: "2", x: -Infinity, column3: NaN, y: "?" },
  ]);
  const chosen = await read('[{"a": 1, "b": -9}, {"c": 2}]', { columns: ["c", "b"], missing: [-9] });
  assert.deepEqual(contents(chosen), { c: [NaN, 2], b: [NaN, NaN] });
  assert.deepEqual((await read('[{"a": "n/a"}, {"a": 1.234}]')).toRecords(), [{ a: NaN }, { a: 1.234 }]);
  assert.equal((await read("[]")).rowCount, 0);
});

Deno.test("what is no list of records is refused, naming the line", async () => {
  const refusals = [
    ['{"a": 1}\n{"a": 2,}\n', /line 2: the record that starts here is not valid JSON/],
    ['{"a": 1}\n\n{"a": "2}\n', /line 3: the record that starts here does not end/],
    ['[{"a": 1},\n{"a": 2}', /line 2: the array does not end/],
    ['[{"a": 1}]\n[{"a": 2}]', /line 2: expected an array of objects/],
    ["[[1, 2], [3, 4]]", /line 1: expected an array of objects/],
    ['```jsonl\n{"a": 1}\n```', /line 1: expected an array of objects.*jsonl/],
    ["[1, 2, 3]", /line 1: expected an array of objects/],
    ['{"n": 1, "rows": [{"a": 1}]}', /one object, with more data under "rows"/],
  ];
  for (const [json, message] of refusals) await rejects(read(json), message);
  assert.deepEqual((await read('{"tags": ["a"]}', { format: "jsonl" })).toStrings(), [['["a"]']]);
  await rejects(read('[{"a": 1}]', { columns: ["b"] }), /no record has the key "b"/, "ArgumentError");
  const mixed = await read('{"a": 1}\n\n{"a": "one"}');
  refuses(() => mixed.numbers("a"), /line 3, column "a": "one" is not a number/);
});

Deno.test("too many cells are refused before the records are parsed", async () => {
  const wide = JSON.stringify(Object.fromEntries(Array.from({ length: 2 ** 12 }, (_, j) => [`k${j}`, { a: '\\":}' }])));
  const lines = (count) => `{malformed}\n${"{}\n".repeat(count - 2)}${wide}\n`;
  await rejects(read(lines(2 ** 15 + 1), { format: "jsonl" }), /over the limit.*scanTable/);
  await rejects(read(lines(2 ** 15), { format: "jsonl" }), /line 1.*not valid JSON/);
});
