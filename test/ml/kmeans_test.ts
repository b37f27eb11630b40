import { DimensionError, Matrix, NotFittedError } from "@sauro/sci";
import { assertClose } from "@sauro/sci/check";
import { Data, Kmeans } from "@sauro/sci/ml";
import { assert } from "../support/assert.ts";
import { onBackend, testOnBackends } from "../support/backends.ts";
import { fc } from "../support/property.ts";

const normal = (rows, cols, seed) => Matrix.random(rows, cols, { seed, distribution: "normal" });

function trainFrom(x, centroids, options) {
  const model = new Kmeans(new Data(x), centroids.rows ?? centroids.length);
  model.setCentroids(centroids);
  return { model, rounds: model.train(options) };
}

/** Lloyd's algorithm as the definition has it. On integers its sums are exact. */
function byDefinition(x, start, maxIterations) {
  const rows = x.toArray();
  let centroids = start.toArray();
  const assign = () =>
    rows.map((row) => {
      const distances = centroids.map((centroid) => row.reduce((sum, value, j) => sum + (value - centroid[j]) ** 2, 0));
      return distances.indexOf(Math.min(...distances));
    });
  for (let rounds = 1;; rounds++) {
    const classes = assign(), before = `${centroids}`;
    centroids = centroids.map((old, c) => {
      const members = rows.filter((_, i) => classes[i] === c);
      return members.length ? old.map((_, j) => members.reduce((sum, row) => sum + row[j], 0) / members.length) : old;
    });
    if (before === `${centroids}` || rounds === maxIterations) return [rounds, centroids, assign()];
  }
}

function assertFollowsDefinition(x, start, maxIterations) {
  const { model, rounds } = trainFrom(x, start, { maxIterations });
  const expected = byDefinition(x, start, maxIterations);
  const possible = Math.min(start.rows, new Set(x.toArray().map(String)).size);
  assert.equal(new Set(model.classes).size, possible);
  if (new Set(expected[2]).size === possible) {
    assert.deepEqual([rounds, model.centroids.toArray(), [...model.classes]], expected);
  } else {
    assert.ok(rounds <= maxIterations);
    assert.ok(model.inertia < x.sub(Matrix.from(expected[1]).selectRows(expected[2])).map((d) => d * d).sum());
  }
  assert.deepEqual(model.predict(x), model.classes);
}

testOnBackends("Kmeans follows the definition to the bit: ties, empty classes, far clusters and long runs", () => {
  const size = (max) => fc.integer({ min: 1, max }),
    spreads = fc.constantFrom(1, 1000),
    gaps = fc.constantFrom(0, 1e12);
  fc.assert(fc.property(size(300), size(5), size(9), spreads, gaps, fc.nat(), (m, n, k, spread, gap, seed) => {
    const points = (rows, offset) =>
      normal(rows, n, seed + offset).map((v, i) => Math.round(spread * v) + (i % 2) * gap);
    assertFollowsDefinition(points(m, 0), points(k, 1), 30);
  }));
  const x = normal(7000, 2, 1).map((value) => Math.round(1e4 * value) + 1e9);
  assertFollowsDefinition(x, x.slice(0, 20), 25);
});

testOnBackends("samples just beside a boundary get the class that their differences give", () => {
  const sizes = [fc.integer({ min: 1, max: 70 }), fc.integer({ min: 4, max: 40 })];
  fc.assert(
    fc.property(...sizes, fc.constantFrom(1, 1e-3, 1e30), fc.nat(), (n, k, spread, seed) => {
      const centroids = normal(k, n, seed);
      const nudges = normal(128, n, seed + 1).map((value, i) => value * (i % 16 ? 4 ** -(i % 16) : spread));
      const x = nudges.map((nudge, i, j) => nudge + (centroids.get(i % k, j) + centroids.get((i + 1) % k, j)) / 2);
      const model = new Kmeans(new Data(x), k);
      model.setCentroids(centroids);
      assert.deepEqual([...model.classes], x.toArray().map((sample) => model.predict(sample)));
    }),
    { numRuns: 20 },
  );
});

Deno.test("threads that share the samples find the same clusters", async () => {
  const x = normal(3000, 21, 4);
  const run = () => trainFrom(x, x.slice(0, 18), { maxIterations: 4 }).model.toJSON();
  assert.deepEqual(await onBackend({ backend: "wasm", threads: 2 }, run), await onBackend({ backend: "ts" }, run));
});

testOnBackends("k-means++ finds separate clusters at any scale and distance from the origin", () => {
  const blobs = normal(1500, 3, 2).map((value, i, j) => value + 40 * (j === 0 ? i % 5 : 0));
  for (const x of [blobs, blobs.add(1e13), blobs.mul(1e-300), blobs.sub(80).mul(1e306)]) {
    const model = new Kmeans(new Data(x), 5, { restarts: 2 });
    model.train();
    assert.deepEqual([...model.nMembers], [300, 300, 300, 300, 300]);
    assert.ok(model.classes.every((c, i) => c === model.classes[i % 5]));
    assert.deepEqual([0, 1, 2].map((i) => model.predict(x.row(i))), [...model.classes.slice(0, 3)]);
  }
  const few = new Kmeans(Data.fromRawX([[1], [1], [1], [2]]), 3);
  few.train();
  assert.deepEqual([[...new Set(few.centroids.data)].sort(), few.inertia], [[1, 2], 0]);
  assert.deepEqual([...trainFrom([[0], [1], [3]], [[1e300], [0], [3]]).model.centroids.data], [0, 1, 3]);
});

testOnBackends("an empty class gets a new centroid when a sample can be spared", () => {
  const column = (...values) => Matrix.fromColumns([values]);
  const model = new Kmeans(new Data(column(0, 1, 10, 11)), 2);
  model.train();
  model.data = new Data(column(100, 101, 200, 201));
  model.train();
  assert.deepEqual([[...model.nMembers], model.inertia], [[2, 2], 1]);

  for (const scale of [1, 1e-300, 1e300]) {
    for (const options of [{}, { maxIterations: 1 }, { tolerance: 1e305 }]) {
      const x = column(1, 1, 2, 3, 3, 9).mul(scale);
      const { model } = trainFrom(x, column(-5, -5, -6, -7).mul(scale), options);
      assert.deepEqual([...model.nMembers].sort(), [1, 1, 2, 2]);
    }
  }
  // The mean of three times 0.1 is not 0.1, which must not make one of them look spare.
  const { model: alike, rounds } = trainFrom(column(0.1, 0.1, 0.1), column(0, 7));
  assert.deepEqual([[...alike.nMembers], alike.centroids.get(1, 0), rounds], [[3, 0], 7, 2]);
});

Deno.test("a seed fixes the result on every backend, and the best restart wins", async () => {
  const data = new Data(normal(400, 4, 3)), last = [];
  const run = (options, onProgress) => {
    const model = new Kmeans(data, 8, options);
    model.train({ onProgress });
    return model;
  };
  const best = run({ seed: 5 }, ({ restart, cost }) => {
    assert.ok(cost <= (last[restart] ?? Infinity));
    last[restart] = cost;
  });
  assert.deepEqual([last.length, best.inertia], [10, Math.min(...last)]);
  for (const backend of ["ts", "wasm"]) {
    await onBackend({ backend }, () => assert.deepEqual(run({ seed: 5 }).centroids, best.centroids));
  }
  assert.notDeepEqual(run({ seed: 6 }).centroids, best.centroids);
});

Deno.test("Kmeans can be stepped by hand, and follows its data", () => {
  const data = Data.fromRawX([[0], [2], [3], [11]]), model = new Kmeans(data, 2), start = Matrix.from([[0], [2]]);
  assert.throws(() => model.classes, NotFittedError);
  assert.throws(() => model.setCentroids([[0]]), DimensionError);
  model.setCentroids(start);
  model.findClosestCentroids();
  model.computeCentroids();
  assert.deepEqual([[...model.classes], [...model.centroids.data], [...start.data]], [[0, 1, 1, 1], [0, 16 / 3], [
    0,
    2,
  ]]);
  assert.equal(model.train(), 3);
  assertClose(model.inertia, 14 / 3, 1e-15);
  assert.equal(trainFrom(data.x, start, { tolerance: 2 }).rounds, 2);
  data.set([[12], [1], [13]]);
  assert.deepEqual([...model.nMembers], [1, 2]);
  data.x.data[1] = NaN;
  assert.throws(() => model.train(), /NaN at row 1, column 0/);
  data.set([[1, 1]]);
  model.update();
  assert.throws(() => model.predict([1, 1]), NotFittedError);
  assert.throws(() => model.train(), /nClasses is 2, but there are only 1 samples/);
});
