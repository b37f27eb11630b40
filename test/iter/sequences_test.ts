import { assertClose } from "@sauro/sci/check";
import { Counter, Cycler, FloatIter, IntIter, LinearIter, LogIter, Repeater } from "@sauro/sci/iter";
import fixture from "../fixtures/iter/itertools.json" with { type: "json" };
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";

const first = (iterator) => iterator.take(12).toArray();

Deno.test("Counter, Cycler and Repeater give the sequences of itertools", () => {
  for (const [start, step, values] of fixture.count) assert.deepEqual(first(new Counter(start, step)), values);
  for (const [data, values] of fixture.cycle) assert.deepEqual(first(new Cycler(data)), values);
  assert.deepEqual(first(new Repeater(undefined)), new Array(12).fill(undefined));
});

Deno.test("a Counter's state is its next value, and can be set", () => {
  const counter = new Counter();
  assert.deepEqual([counter.next().value, counter.state, counter.step], [0, 1, 1]);
  counter.state = 7;
  assert.equal(counter.next().value, 7);
  assert.throws(() => counter.state = "7", /ArgumentError: Counter.state/);
});

Deno.test("IntIter and FloatIter agree with Python's range", () => {
  for (const [start, stop, step, values] of fixture.range) {
    for (const Range of [IntIter, FloatIter]) {
      const range = new Range({ start, stop, step });
      assert.deepEqual([[...range], range.size], [values, BigInt(values.length)]);
    }
    const big = new IntIter({ start: BigInt(start), stop: BigInt(stop), step: BigInt(step) });
    assert.deepEqual([...big], values.map(BigInt));
  }
});

Deno.test("IntIter is exact at any size", () => {
  assert.deepEqual([...new IntIter({ start: 2n ** 63n - 2n, stop: 2n ** 63n })], [2n ** 63n - 2n, 2n ** 63n - 1n]);
  assert.equal(new IntIter({ stop: 10n ** 30n }).size, 10n ** 30n);
  const wide = new IntIter({ start: 1 - 2 ** 53, stop: 2 ** 53 - 1, step: 2 ** 52 + 1 });
  assert.deepEqual([...wide], [1 - 2 ** 53, 2 - 2 ** 52, 3, 2 ** 52 + 4]);
});

Deno.test("FloatIter leaves out stop, however the quotient rounds", () => {
  assert.deepEqual([...new FloatIter({ stop: 1, step: 0.1 })], Array.from({ length: 10 }, (_, i) => i * 0.1));
  assert.equal(new FloatIter({ start: 1, stop: 1.3, step: 0.1 }).size, 3n);
  assert.deepEqual([...new FloatIter({ stop: 1, step: -2 })], []);
  assert.deepEqual([...new FloatIter({ stop: 1e-300, step: 1e300 })], [0]);
  const tenths = fc.integer({ min: -99, max: 99 });
  fc.assert(fc.property(tenths, tenths, fc.integer({ min: 1, max: 9 }), (a, b, k) => {
    const start = a / 10, stop = b / 10, step = k / 10, values = [...new FloatIter({ start, stop, step })];
    return values.every((v, i) => v === start + i * step && v < stop) && start + values.length * step > stop - 1e-13;
  }));
});

Deno.test("LinearIter and LogIter agree with NumPy", () => {
  for (const [start, stop, len, endpoint, linear, logarithmic] of fixture.spaced) {
    assert.deepEqual([...new LinearIter({ start, stop, len, endpoint })], linear);
    const powers = [...new LogIter({ start, stop, len, endpoint, base: 3 })];
    assert.equal(powers.length, len);
    assertClose(powers, logarithmic, 0, { relative: 4e-16 });
  }
});

Deno.test("the defaults, and a lone endpoint", () => {
  assert.equal(new LinearIter({ stop: 1 }).size, 50n);
  assert.deepEqual([...new LogIter({ stop: 2, len: 3 })], [1, 10, 100]);
  assert.deepEqual([...new LinearIter({ start: 2, stop: 5, len: 1 })], [5]);
  assert.deepEqual([...new LinearIter({ start: 2, stop: 5, len: 1, endpoint: false })], [2]);
});

Deno.test("ranges refuse bad options", () => {
  for (
    const [Range, options, cause] of [
      [IntIter, { stop: 3, step: 0 }, "step"],
      [IntIter, { stop: 1.5 }, "stop"],
      [IntIter, { start: 1, stop: 3n }, "start"],
      [IntIter, {}, "stop"],
      [FloatIter, { stop: 3, step: 0 }, "step"],
      [FloatIter, { stop: Infinity }, "stop"],
      [FloatIter, { start: -1e308, stop: 1e308 }, "stop − start"],
      [FloatIter, { start: 1e16, stop: 1e16 + 2, step: 1e-9 }, "step"],
      [LinearIter, { stop: 1, len: -1 }, "len"],
      [LinearIter, { stop: 1, num: 3 }, "unknown option"],
      [LogIter, { stop: 1, base: -2 }, "base"],
      [LogIter, undefined, "options"],
    ]
  ) assert.throws(() => new Range(options), new RegExp(`ArgumentError: ${Range.name}: ${cause}`));
});
