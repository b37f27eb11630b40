import { spectrum, welch } from "@sauro/sci/fft";
import fixture from "../fixtures/fft.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";
import { integers, relativeError } from "./reference.ts";

const sampled = (n, f) => Float64Array.from({ length: n }, (_, i) => f(i / n, i));
const wave = (cycles, t, phase = 0) => Math.cos(2 * Math.PI * cycles * t + phase);
const assertNear = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);

testOnBackends("densities and amplitudes agree with SciPy", () => {
  for (const { options, frequencies, density } of fixture.welch) {
    const result = welch(fixture.samples, options);
    assert.ok(relativeError(result.frequencies, frequencies) < 1e-15);
    assert.ok(relativeError(result.density, density) < 1e-14, JSON.stringify(options));
  }
  assert.equal(welch(fixture.samples).segments, 3);
  for (const { n, options, amplitudes } of fixture.spectra) {
    assert.ok(relativeError(spectrum(fixture.samples.slice(0, n), options).amplitudes, amplitudes) < 1e-14);
  }
});

testOnBackends("the peak of a sinusoid is found between the frequencies, whatever its units and the options", () => {
  const share = fc.integer({ min: 0, max: 9999 }).map((k) => k / 9999);
  const options = fc.constantFrom({}, { window: "flat-top" }, { detrend: "none" }, { detrend: "linear" });
  const scales = fc.constantFrom(1e-200, 1, 1e200);
  fc.assert(
    fc.property(fc.integer({ min: 64, max: 700 }), share, share, scales, options, (n, at, turn, scale, more) => {
      const cycles = 10 + at * (n / 2 - 20);
      const x = sampled(n, (t) => scale * (100 + wave(cycles, t, 2 * Math.PI * turn)));
      const { peak } = spectrum(x, { sampleRate: n, ...more });
      assertNear(peak.frequency, cycles, 1e-3);
      assertNear(peak.amplitude / scale, 1, 1e-3);
    }),
  );
});

Deno.test("the peak is the strongest sinusoid, not the tallest term", () => {
  const { peak, amplitudes } = spectrum(sampled(512, (t) => wave(40, t) + 1.1 * wave(90.5, t)), { sampleRate: 512 });
  assert.equal(amplitudes.indexOf(Math.max(...amplitudes)), 40);
  assertNear(peak.frequency, 90.5, 1e-4);
});

Deno.test("the peak stands out of noise and of a drift", () => {
  const noise = integers(4000, 1);
  const x = sampled(4000, (t, i) => 1000 * wave(123.4, t) + noise[i] + 1e6 * t);
  assertNear(spectrum(x, { sampleRate: 4000, detrend: "linear" }).peak.frequency, 123.4, 0.1);
});

Deno.test("peaks at the ends of the range, and of a constant", () => {
  for (const cycles of [1, 2, 30, 31, 32]) {
    const { peak } = spectrum(sampled(64, (t) => 3 * wave(cycles, t)), { sampleRate: 64 });
    assertNear(peak.frequency, cycles, 1e-9);
    assertNear(peak.amplitude, 3, 1e-9);
  }
  assert.deepEqual(spectrum(new Array(30).fill(0.1)).peak, { frequency: 0, amplitude: 0 });
});

Deno.test("the density integrates to the variance", () => {
  const { frequencies, density } = welch(integers(50_000, 2), { sampleRate: 48_000 });
  const power = density.reduce((sum, value) => sum + value) * frequencies[1];
  assertNear(power / (4095 ** 2 / 12), 1, 0.02);
});

Deno.test("bad options are refused", () => {
  const x = [1, 2, 4, 8];
  assert.throws(() => spectrum([1]), /spectrum: x has length 1, but needs at least 2/);
  assert.throws(() => spectrum(x, { sampleRate: 0 }), /sampleRate must be a positive number/);
  assert.throws(() => spectrum(x, { window: "hanning" }), /spectrum: window must be one of/);
  assert.throws(() => welch(x, { detrend: false }), /detrend must be one of/);
  assert.throws(() => welch(x, { segmentLength: 5 }), /segmentLength must be an integer from 2 to 4/);
  assert.throws(() => welch(x, { overlap: 0.5 }), /overlap must be an integer from 0 to 3/);
  assert.throws(() => welch([1e200, -1e200, 1e200]), /overflows/);
});
