import { gzipSync } from "node:zlib";
import { readTable } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { contents, fixture, refuses, rejects, streamOf, survivesDamage } from "./support.ts";

// See tools/fixtures/parquet.mjs.
const path = (name) => fixture(`parquet/${name}.parquet`);
const range = (length, valueOf) => Array.from({ length }, (_, i) => valueOf(i));

Deno.test("every usual codec gives the same table, from a file or a gzipped stream", async () => {
  const expected = { n: range(300, (i) => i % 7), x: range(300, (i) => i % 5 / 4), s: range(300, (i) => `k${i % 3}`) };
  for (const codec of ["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"]) {
    assert.deepEqual(contents(await readTable(path(codec))), expected, codec);
  }
  assert.deepEqual(contents(await readTable(streamOf(gzipSync(Deno.readFileSync(path("snappy")))))), expected);
  const empty = await readTable(path("no_rows"));
  assert.deepEqual([empty.columns, empty.numericColumns, empty.rowCount], [["n", "x", "s"], ["n", "x"], 0]);
});

Deno.test("row groups are joined, and columns are chosen", async () => {
  const table = await readTable(path("groups"), { columns: ["odd", "i"], missing: [0] });
  assert.deepEqual(table.columns, ["odd", "i"]);
  assert.deepEqual([...table.numbers("i")], range(5000, (i) => i || NaN));
  await rejects(readTable(path("groups"), { columns: ["j"] }), /the columns are "i", "odd"/, "ArgumentError");
});

Deno.test("each type becomes numbers or text without loss, and a null is missing", async () => {
  const expected = {
    small: -5,
    unsigned: 4e9,
    single: 0.5,
    price: -12.34,
    wide: 1234.5,
    id: "9007199254740993",
    flag: "true",
    country: "NA",
    zip: "007",
    day: "1969-12-31",
    stamp: "1969-12-31T23:59:59.000001",
    nanos: "2024-03-05T01:02:03.123456789",
    instant: "2024-03-05T10:00:00Z",
    clock: "09:05:00.5",
    list: "[1,2]",
    point: '{"x":1,"y":"a"}',
  };
  const table = await readTable(path("types"), { columns: Object.keys(expected) });
  assert.deepEqual(table.toRecords()[0], expected);
  for (const name of table.columns) assert.deepEqual(table.isMissing(name), [false, true], name);
  assert.equal(table.dates("stamp")[0].getTime(), -1000);
  refuses(() => table.numbers("zip"), /"zip" is stored as text/);
  await rejects(readTable(path("types")), /column "bytes" .* the option columns can leave it out/);
});

Deno.test("a file that is cut short is refused, and CSV may start like Parquet", async () => {
  await rejects(readTable(streamOf(Deno.readFileSync(path("zstd")).subarray(0, -9))), /damaged or cut short/);
  assert.deepEqual(contents(await readTable(streamOf("PAR1,PAR2\n1,2\n"))), { PAR1: [1], PAR2: [2] });
});

Deno.test("a flipped bit never ends the process", async () => {
  const bytes = Deno.readFileSync(path("gzip"));
  await survivesDamage(bytes, 3, (damaged) => readTable(streamOf(damaged), { format: "parquet" }));
});

Deno.test("the three million flights of vega-datasets have the sums that DuckDB finds", async () => {
  const flights = new URL("../data/flights-3m.parquet", import.meta.resolve("vega-datasets"));
  const table = await readTable(flights, { columns: ["delay"] });
  assert.deepEqual([table.rowCount, table.numbers("delay").reduce((sum, x) => sum + x)], [3e6, 20003603]);
});
