import { crc32, inflateSync } from "node:zlib";
import { ArgumentError, Matrix } from "@sauro/sci";
import { plotImages } from "@sauro/sci/plot";
import { assert } from "../support/assert.ts";
import { parse } from "./svg.ts";

/** The rows of a sheet's PNG, decoded by zlib, which checks both kinds of checksum. */
function decode(sheet) {
  const png = sheet.toPng(), view = new DataView(png.buffer), chunks = {};
  for (let at = 8, length; at < png.length; at += length + 12) {
    length = view.getUint32(at);
    assert.equal(view.getUint32(at + 8 + length), crc32(png.subarray(at + 4, at + 8 + length)));
    chunks[String.fromCharCode(...png.subarray(at + 4, at + 8))] = png.subarray(at + 8, at + 8 + length);
  }
  assert.deepEqual([Object.keys(chunks), view.getUint32(16), view.getUint32(20)], [
    ["IHDR", "IDAT", "IEND"],
    sheet.width,
    sheet.height,
  ]);
  const bytes = inflateSync(chunks.IDAT), stride = sheet.width + 1;
  return Array.from({ length: sheet.height }, (_, i) => [...bytes.subarray(i * stride + 1, (i + 1) * stride)]);
}

Deno.test("a row is ⌊√N⌋ wide, by rows or columns, with levels ⌊255(v − min)/(max − min)⌋", () => {
  const row = [[10, 11, 12, 13, 14, 16, 17]], bare = (options) => decode(plotImages(row, { padding: 0, ...options }));
  assert.deepEqual(bare(), [[0, 36], [72, 109], [145, 218]]);
  assert.deepEqual(bare({ columnMajor: true }), [[0, 109], [36, 145], [72, 218]]);
  assert.deepEqual(bare({ imageWidth: 7, min: 11, max: 16 }), [[0, 0, 51, 102, 153, 255, 255]]);
  assert.deepEqual(decode(plotImages([[-1e308], [0], [1e308]], { padding: 0 })), [[0], [127], [255]]);
});

Deno.test("images are tiled ⌊√n⌋ to a row, with padding and frames", () => {
  const levels = [[0], [1], [2], [3], [4], [255]];
  assert.deepEqual(decode(plotImages(levels, { count: 5, max: 255, padding: 0 })), [[0, 1], [2, 3], [4, 255]]);
  const framed = decode(plotImages([[5]], { frames: true }));
  assert.deepEqual([framed[0], framed[1], framed[2]], [[255, 255, 255, 255, 255], [255, 128, 128, 128, 255], [
    255,
    128,
    0,
    128,
    255,
  ]]);
  const draw = (seed) => plotImages(levels, { count: 3, random: true, seed, padding: 0, min: 0, max: 255 });
  assert.deepEqual(decode(draw(1)), [...draw(1).rows].map((row) => levels[row]));
  assert.notDeepEqual(draw(1).rows, draw(2).rows);
});

Deno.test("a large sheet saves as PNG, and its SVG holds the same bytes", async () => {
  const sheet = plotImages(Matrix.random(200, 784)), folder = await Deno.makeTempDir();
  assert.equal(decode(sheet).length, 291);
  await sheet.save(`${folder}/a.png`);
  await sheet.save(`${folder}/a.svg`);
  assert.deepEqual(await Deno.readFile(`${folder}/a.png`), sheet.toPng());
  await Deno.remove(folder, { recursive: true });
  assert.equal(
    parse(sheet).querySelector("image").getAttribute("href"),
    `data:image/png;base64,${sheet.toPng().toBase64()}`,
  );
});

Deno.test("bad images are refused", () => {
  for (const args of [[[]], [[[NaN]]], [[[1]], { count: 2 }], [[[1]], { padding: 1e6 }], [[[1]], { min: 2 }]]) {
    assert.throws(() => plotImages(...args), ArgumentError);
  }
});
