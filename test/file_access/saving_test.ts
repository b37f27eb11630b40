import { pathToFileURL } from "node:url";
import { ArgumentError } from "@sauro/sci";
import { readBytes, writeAtomically } from "../../src/file_access/mod.ts";
import { assert } from "../support/assert.ts";

Deno.test("a write replaces the file whole, and a failed one leaves nothing behind", async () => {
  const folder = await Deno.makeTempDir();
  try {
    await writeAtomically("save", `${folder}/a b.txt`, "old");
    await writeAtomically("save", pathToFileURL(`${folder}/a b.txt`), Uint8Array.of(1, 2));
    assert.deepEqual(await readBytes("load", `${folder}/a b.txt`), Uint8Array.of(1, 2));
    await Deno.mkdir(`${folder}/taken`);
    await assert.rejects(writeAtomically("save", `${folder}/taken`, "x"), /save: cannot write/);
    assert.deepEqual([...Deno.readDirSync(folder)].map(({ name }) => name).sort(), ["a b.txt", "taken"]);
    await assert.rejects(readBytes("load", `${folder}/absent`), /load: cannot read .*absent/);
    await assert.rejects(readBytes("load", 7), ArgumentError);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
