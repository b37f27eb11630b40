import { fft, ifft, irfft, rfft } from "@sauro/sci/fft";
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { directTransform, integers, relativeError } from "./reference.ts";

const problems = new Map();

/** Inputs, and their exact terms at `count` places. The backends share them. */
function problemOf(n, count) {
  if (!problems.has(n)) {
    const indices = Array.from({ length: count }, (_, i) => Math.floor(i * (n - 1) / Math.max(1, count - 1)));
    const transform = directTransform(n, indices);
    const z = { re: integers(n, n), im: integers(n, -n) };
    problems.set(n, { indices, z, complex: transform(z), real: transform({ re: z.re, im: new Float64Array(n) }) });
  }
  return problems.get(n);
}

function checkLength(n, count) {
  const { indices, z, complex, real } = problemOf(n, count);
  const pick = (part) => ({ re: indices.map((k) => part("re", k)), im: indices.map((k) => part("im", k)) });
  const forward = fft(z);
  const inverse = ifft(z);
  const half = rfft(z.re);
  const mirrored = (part, k) => part === "re" ? half.re[n - k] : -half.im[n - k];
  const errors = {
    fft: relativeError(pick((part, k) => forward[part][k]), complex),
    ifft: relativeError(pick((part, k) => n * inverse[part][(n - k) % n]), complex),
    rfft: relativeError(pick((part, k) => 2 * k <= n ? half[part][k] : mirrored(part, k)), real),
    "irfft of rfft": relativeError(irfft(half, { length: n }), z.re),
  };
  for (const [name, error] of Object.entries(errors)) {
    const multiple = error / (Number.EPSILON * Math.max(1, Math.log2(n)));
    assert.ok(multiple <= 1, `${name} at length ${n} is off by ${multiple} ε·log₂ n`);
  }
}

testOnBackends("errors are within ε·log₂ n at every length up to 300", () => {
  for (let n = 1; n <= 300; n++) checkLength(n, n);
});

testOnBackends("errors are within ε·log₂ n at large primes and at long lengths of every radix", () => {
  for (const n of [1009, 2 * 4099, 65_537, 100_003, 2 ** 15, 3 ** 9, 5 ** 6, 30_030, 59 * 61 * 4]) checkLength(n, 24);
});
