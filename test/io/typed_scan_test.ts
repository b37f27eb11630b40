import { gzipSync } from "node:zlib";
import { readTable, scanTable } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fixture, inTemporaryFolder, rejects, streamOf } from "./support.ts";

const scan = (source, options) => Array.fromAsync(scanTable(source, options));
const rowsOf = (batches) => batches.flatMap((batch) => batch.toStrings()).map(String);

// Long records fill a batch in few rows.
const PADDING = " ".repeat(5000);
const lines = (count, recordAt) =>
  Array.from({ length: count }, (_, i) => JSON.stringify(recordAt(i)) + PADDING).join("\n");

Deno.test("in every format the batches, and the parts together, are the rows of readTable", () =>
  inTemporaryFolder(async (folder) => {
    await Deno.writeFile(`${folder}/lines`, gzipSync(lines(1200, (i) => ({ i, label: i < 3 ? "a" : `${i}` }))));
    const files = [[`${folder}/lines`, 2], [fixture("parquet/groups.parquet"), 3], [fixture("sheets.xlsx"), 1]];
    for (const [path, batchCount] of [...files, [fixture("parquet/no_rows.parquet"), 1]]) {
      const whole = await readTable(path);
      let progress;
      const batches = await scan(path, { onProgress: (latest) => progress = latest });
      assert.deepEqual([batches.length, rowsOf(batches)], [batchCount, rowsOf([whole])]);
      const { size } = await Deno.stat(path);
      assert.deepEqual(progress, { rows: whole.rowCount, bytes: size, totalBytes: size });

      const parts = await Promise.all([0, 1, 2].map((index) => scan(path, { part: { index, count: 3 } })));
      assert.deepEqual(rowsOf(parts.flat()).sort(), rowsOf([whole]).sort());
      for (const { columns, numericColumns } of [...batches, ...parts.flat()]) {
        assert.deepEqual([columns, numericColumns], [whole.columns, whole.numericColumns]);
      }
    }
  }));

Deno.test("a late record that contradicts the first batch names its line and the option", async () => {
  const ending = (last) => streamOf(lines(1200, (i) => i < 1199 ? { x: i } : last));
  await rejects(scan(ending({ y: 1 })), /line 1200: the key "y" .* option columns/);
  assert.equal(rowsOf(await scan(ending({ y: 1 }), { columns: ["y", "x"] })).at(-1), "1,");
  await rejects(scan(ending({ x: "one" })), /line 1200, column "x": "one" is not a number.*textColumns: \["x"\]/);
  assert.deepEqual(rowsOf(await scan(ending({ x: "one" }), { textColumns: ["x"] })).slice(-2), ["1198", "one"]);
});

Deno.test("files of different formats are scanned as one, if their columns agree", () =>
  inTemporaryFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/a`, "x,y\n1,2\n");
    await Deno.writeTextFile(`${folder}/b`, '[{"y": 4, "x": 3}]');
    const paths = [`${folder}/a`, `${folder}/b`];
    await rejects(scan(paths), /column 1 is "y", but in the first file it is "x"/);
    assert.deepEqual(rowsOf(await scan(paths, { columns: ["y", "x"] })), ["2,1", "4,3"]);
  }));
