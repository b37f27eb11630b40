import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { ByteSource, readBytes } from "../../src/file_access/mod.ts";
import { inTemporaryFolder } from "../io/support.ts";
import { assert } from "../support/assert.ts";

const CONTENTS = new Uint8Array(2_500_000).map((_, i) => i * i % 251);
const PACKED = new Uint8Array(gzipSync(CONTENTS));

const streamOf = (bytes) => ReadableStream.from([bytes.slice(0, 1), new Uint8Array(0), bytes.slice(1)]);

Deno.test("files and streams give the same chunks, packed or not", () =>
  inTemporaryFolder(async (folder) => {
    for (const stored of [CONTENTS, PACKED]) {
      await Deno.writeFile(`${folder}/data`, stored);
      assert.deepEqual(await readBytes("load", `${folder}/data`), CONTENTS);
      for (const origin of [`${folder}/data`, streamOf(stored)]) {
        const source = await ByteSource.open("load", origin);
        assert.deepEqual(await source.peek(5), CONTENTS.subarray(0, 5));
        let offset = 0;
        for (let chunk = await source.read(); chunk; chunk = await source.read()) {
          assert.ok(chunk.length <= 2 ** 20);
          assert.deepEqual(chunk, CONTENTS.subarray(offset, offset + chunk.length));
          offset += chunk.length;
        }
        assert.deepEqual([offset, source.bytesRead], [CONTENTS.length, stored.length]);
        await source.close();
      }
    }
  }));

Deno.test("input over the limit, and damaged gzip, are refused", () =>
  inTemporaryFolder(async (folder) => {
    const read = async (bytes, limit) => {
      await Deno.writeFile(`${folder}/data`, bytes);
      return await readBytes("load", `${folder}/data`, limit);
    };
    await assert.rejects(
      read(CONTENTS, { bytes: 99, remedy: "scan it" }),
      /longer than the limit of 99 bytes; scan it/,
    );
    await assert.rejects(read(PACKED, { bytes: 99 }), /unpacks to more than the limit of 99 bytes/);
    await assert.rejects(read(PACKED.subarray(0, -3)), { name: "ParseError", message: /damaged or cut short/ });
    await assert.rejects(readBytes("load", folder), /load: cannot read/);
    assert.equal((await read(new Uint8Array(0))).length, 0);
  }));

Deno.test("closing cancels a stream that has not ended", async () => {
  let isCancelled = false;
  const start = (controller) => controller.enqueue(PACKED.subarray(0, -9));
  const source = await ByteSource.open("load", new ReadableStream({ start, cancel: () => isCancelled = true }));
  await source.read();
  await source.close();
  assert.ok(isCancelled);
});

Deno.test("gzip that is measured before it is kept comes back whole", async () => {
  const large = new Uint8Array(2 ** 26 + 2 ** 20);
  for (let i = 0; i < large.length; i += 99_991) large[i] = i % 255 + 1;
  const source = await ByteSource.open("load", streamOf(new Uint8Array(gzipSync(large, { level: 1 }))));
  await source.peek(10);
  assert.equal(Buffer.compare(await source.readAll(), large), 0);
  await source.close();
});

Deno.test("gzip of several members is read whole, wherever it is cut, and nothing after them is passed over", async () => {
  const read = async (...chunks) => {
    const source = await ByteSource.open("load", ReadableStream.from(chunks));
    return new TextDecoder().decode(await source.readAll().finally(() => source.close()));
  };
  const joined = Buffer.concat(["a,b\n", "1,2\n", ""].map((text) => gzipSync(text)));
  for (let cut = 0; cut < joined.length; cut++) {
    assert.equal(await read(joined.subarray(0, cut), joined.subarray(cut)), "a,b\n1,2\n");
  }
  for (const rest of [joined.subarray(0, 15), Buffer.from("more"), Buffer.concat([Buffer.alloc(3), joined])]) {
    await assert.rejects(read(joined, rest), { name: "ParseError", message: /gzip data is damaged/ });
    await assert.rejects(read(Buffer.concat([joined, rest])), { name: "ParseError", message: /gzip data is damaged/ });
  }
});
