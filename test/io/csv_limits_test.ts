import { parseCsv, readCsv } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { inTemporaryFolder, refuses } from "./support.ts";

Deno.test("a file over the limit is refused unread, and the message names scanTable", async () => {
  await inTemporaryFolder(async (folder) => {
    const path = `${folder}/sparse.csv`;
    await Deno.writeTextFile(path, "x,y\n1,2\n");
    await Deno.truncate(path, 2 ** 30);
    await assert.rejects(readCsv(path), { name: "ParseError", message: /limit of 536870912 bytes; use scanTable/ });
  });
});

Deno.test("a table of too many cells is refused before room is made for it", () => {
  // Short rows make a small text of a table whose cells would take over a gigabyte.
  const header = Array.from({ length: 2 ** 12 }, (_, j) => `x${j}`).join();
  const text = `${header}\n${"1,2\n".repeat(2 ** 15 + 1)}`;
  refuses(() => parseCsv(text, { padRows: true }), /limit of 16777216 rows or 134217728 cells; use scanTable/);
});

Deno.test("a line of too many cells is refused", () => {
  refuses(() => parseCsv("1,".repeat(2 ** 20 + 1)), /line 1 has more cells than the limit of 1048576/);
});

Deno.test("a table does not change with the bytes that it was parsed from", () => {
  const bytes = new TextEncoder().encode("x\n007\n");
  const table = parseCsv(bytes);
  bytes.fill(49);
  assert.deepEqual(table.strings("x"), ["007"]);
});

Deno.test("rows that all start with a number sign are read, and endless empty lines are refused", () => {
  assert.equal(parseCsv("#f00,1\n".repeat(20_000)).rowCount, 20_000);
  refuses(() => parseCsv(`${"\n".repeat(2 ** 19)}x\n1\n`), /over the limit of 524288; pass skipLines/);
});
