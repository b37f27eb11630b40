import { ArgumentError, DimensionError, Matrix } from "@sauro/sci";
import * as fourier from "@sauro/sci/fft";
import { cacheUse } from "../../src/fft/engine/tables.ts";
import fixture from "../fixtures/fft.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { onBackend, testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { integers, relativeError } from "./reference.ts";

const { convolve, fft, fft2, ifft, ifft2, irfft, irfft2, rfft, rfft2 } = fourier;

testOnBackends("transforms, frequencies, shifts, windows and convolutions agree with NumPy and SciPy", () => {
  for (const { name, args, expected } of fixture.calls) {
    const error = relativeError(fourier[name](...args), expected);
    assert.ok(error < 1e-15, `${name}(${JSON.stringify(args)}) is off by ${error}`);
  }
});

testOnBackends("inverses undo transforms of any shape, and no input changes", () => {
  const side = fc.integer({ min: 1, max: 70 });
  fc.assert(
    fc.property(side, side, (rows, cols) => {
      const [re, im] = [1, 2].map((seed) => new Matrix(rows, cols, integers(rows * cols, seed)));
      const terms = rfft2(re);
      assert.deepEqual([terms.re.rows, terms.im.cols], [rows, Math.floor(cols / 2) + 1]);
      assert.ok(relativeError(irfft2(terms, cols % 2 ? { cols } : {}), re) < 2e-15);
      assert.ok(relativeError(ifft2(fft2({ re, im })), { re, im }) < 2e-15);
      const z = { re: re.data, im: im.data };
      assert.ok(relativeError(ifft(fft(z)), z) < 2e-15);
      assert.ok(relativeError(terms, rfft2(re)) === 0);
      assert.ok(relativeError(z, { re: integers(rows * cols, 1), im: integers(rows * cols, 2) }) === 0);
    }),
    { numRuns: 15 },
  );
});

testOnBackends("convolutions equal their sums, and short ones exactly", () => {
  for (const [long, short] of [[1025, 1], [3000, 64], [65, 65], [700, 699], [5000, 65], [4001, 300], [2 * 960, 65]]) {
    const a = integers(long, 1);
    const b = integers(short, 2);
    const sums = new Float64Array(long + short - 1);
    for (let i = 0; i < long; i++) for (let j = 0; j < short; j++) sums[i + j] += a[i] * b[j];
    const tolerance = short <= 64 ? 0 : 2e-15;
    assert.ok(relativeError(convolve(a, b), sums) <= tolerance, `${long} by ${short}`);
    assert.ok(relativeError(convolve(b, a, { mode: "valid" }), sums.slice(short - 1, long)) <= 2 * tolerance);
  }
});

Deno.test("real numbers are taken for complex ones", () => {
  assert.deepEqual(fft([1, 2, 4]), fft({ re: [1, 2, 4], im: [0, 0, 0] }));
  assert.deepEqual(ifft2([[1, 2, 4]]), ifft2({ re: [[1, 2, 4]], im: [[0, 0, 0]] }));
});

Deno.test("the inverse of an odd length is refused unless the length is given", () => {
  assert.throws(() => irfft(rfft([1, 2, 4, 8, 3])), /irfft: .* pass \{ length: 5 \}, or \{ length: 4 \}/);
  assert.throws(() => irfft2(rfft2([[1, 2, 4], [8, 3, 0]])), /irfft2: .* pass \{ cols: 3 \}/);
  assert.deepEqual([...irfft(rfft([7]))], [7]);
  const { re, im } = fft(integers(134, 1));
  assert.ok(relativeError(irfft({ re: re.slice(0, 68), im: im.slice(0, 68) }), integers(134, 1)) < 2e-15);
});

Deno.test("bad input is refused, with its cause", () => {
  const cases = [
    [() => rfft([]), DimensionError, /rfft: x has length 0/],
    [() => rfft([1, NaN]), ArgumentError, /x\[1\] must be a finite number/],
    [() => fft({ re: [1, 2], im: [1] }), DimensionError, /z.im has length 1/],
    [() => fft([{ re: 1, im: 2 }]), ArgumentError, /z\[0\] must be a number/],
    [() => ifft(null), ArgumentError, /z must be \{ re, im \}/],
    [() => rfft([1], 8), ArgumentError, /options must be an object/],
    [() => rfft([1], { n: 8 }), ArgumentError, /unknown option "n"/],
    [() => rfft([1], { length: 2 ** 26 + 1 }), ArgumentError, /length must be an integer from 1 to 67108864/],
    [() => rfft([1e308, 1e308]), ArgumentError, /overflows/],
    [() => fft2({ re: [[1, 2]], im: [[1], [2]] }), DimensionError, /z.re is 1×2, but z.im is 2×1/],
    [() => rfft2([[1, Infinity]]), ArgumentError, /row 0, column 1/],
    [() => convolve([1e200], [1e200]), ArgumentError, /overflows/],
    [() => convolve([1], [1], { mode: "wrap" }), ArgumentError, /mode must be one of/],
  ];
  for (const [call, type, message] of cases) {
    assert.throws(call, (error) => error instanceof type && message.test(error.message), String(call));
  }
});

Deno.test("the cache of tables is bounded, and plays no part in results", async () => {
  const x = integers(1009, 1);
  const transformOn = (backend) => onBackend({ backend }, () => rfft(x));
  const evictAll = () => {
    for (let length = 1; length <= 100; length++) fft([1], { length });
  };
  evictAll();
  const fresh = await transformOn("wasm");
  evictAll();
  assert.equal(cacheUse().tables, 64);
  await transformOn("ts");
  assert.deepEqual(await transformOn("wasm"), fresh);
});
