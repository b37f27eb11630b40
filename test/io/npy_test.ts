import { formatNpy, parseNpy, readNpy, writeNpy } from "@sauro/sci/io";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { inTemporaryFolder, python, refuses, survives } from "./support.ts";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

Deno.test("parseNpy reads what NumPy writes, at any alignment", () => {
  for (const { dtype, shape, values, file } of python.npy) {
    const array = parseNpy(Uint8Array.of(0, ...bytesOf(file)).subarray(1));
    assert.deepEqual([array.dtype, array.shape, [...array.data]], [dtype, shape, values.map(Number)]);
  }
});

Deno.test("formatNpy writes the bytes that NumPy writes", () => {
  const files = python.npy.filter(({ dtype, file }) => dtype === "<f8" && bytesOf(file)[6] === 1);
  assert.equal(files.length, 3);
  for (const { shape, values, file } of files) {
    assert.deepEqual(formatNpy({ shape, data: values.map(Number) }), bytesOf(file));
  }
});

Deno.test("arrays of any shape come back to the bit", async () => {
  fc.assert(
    fc.property(fc.array(fc.nat(3), { maxLength: 4 }), fc.array(fc.double(), { minLength: 1 }), (shape, values) => {
      const data = new Float64Array(shape.reduce((a, b) => a * b, 1)).map((_, p) => values[p % values.length]);
      const back = parseNpy(formatNpy({ shape, data }).buffer);
      assert.deepEqual([back.shape, [...back.data]], [shape, [...data]]);
    }),
  );
  await inTemporaryFolder(async (folder) => {
    await writeNpy(`${folder}/v.npy`, [1, 2]);
    const vector = await readNpy(`${folder}/v.npy`);
    assert.deepEqual([vector.shape, vector.toMatrix().toArray()], [[2], [[1], [2]]]);
  });
});

Deno.test("parseNpy refuses other types, impossible sizes and damage", () => {
  for (const [cause, file] of Object.entries(python.refusedNpy)) {
    refuses(() => parseNpy(bytesOf(file)), new RegExp(cause));
  }
  const good = formatNpy([[1, 2]]),
    patched = (text, at) => Uint8Array.from(good, (byte, i) => text.charCodeAt(i - at) || byte);
  const shapeAt = good.indexOf("(".charCodeAt(0));
  refuses(() => parseNpy(patched("(99999999999, 9)}", shapeAt)), /is over/);
  refuses(() => parseNpy(patched("(30000, 30000)}", shapeAt)), /needs 7200000000 bytes, but the file has 16/);
  refuses(() => parseNpy(patched("(-1, 2)}", shapeAt)), /no valid shape/);
  refuses(() => parseNpy(patched("PK", 0)), /npz/);
  refuses(() => parseNpy(patched("\x09", 6)), /version/);
  for (let length = 0; length < good.length; length++) refuses(() => parseNpy(good.subarray(0, length)), /^parseNpy: /);
  fc.assert(
    fc.property(fc.nat(80), fc.string({ maxLength: 3 }), (at, text) => survives(() => parseNpy(patched(text, at)))),
    { numRuns: 300 },
  );
  refuses(() => parseNpy(formatNpy({ shape: [1, 1, 1], data: [1] })).toMatrix(), /two dimensions/, "DimensionError");
  refuses(() => formatNpy({ shape: [2], data: [1] }), /length 1/, "DimensionError");
  for (const value of [null, "a", { shape: [-1], data: [] }]) {
    refuses(() => formatNpy(value), /^formatNpy/, "ArgumentError");
  }
});
