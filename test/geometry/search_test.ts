import { Bins, BoxN, distPointLine, isPointIn, Octree, PointN, pointsLims } from "@sauro/sci/geometry";
import { Matrix } from "@sauro/sci/linalg";
import { assert } from "../support/assert.ts";
import { fc } from "../support/property.ts";
import { arrayOf, decimal, lists, range, refuses, sum } from "./support.ts";

const sorted = (ids) => [...ids.toSorted()];
const sqDist = (x, low, high = low) => sum(x.map((value, k) => Math.max(low[k] - value, value - high[k], 0) ** 2));

// Whole numbers give ties, coincident points, and points on the borders of bins and cells.
const coordinate = (min, max) => fc.oneof(decimal(min, max), fc.integer({ min, max }));
const anyScene = fc.constantFrom(2, 3).chain((ndim) =>
  fc.record({
    low: fc.constant(Array(ndim).fill(-2)),
    high: fc.constant(Array(ndim).fill(4)),
    points: fc.array(arrayOf(coordinate(-2, 4), ndim), { maxLength: 300, size: "max" }),
    queries: arrayOf(fc.tuple(arrayOf(coordinate(-4, 6), ndim), arrayOf(coordinate(-4, 6), ndim), coordinate(0, 3)), 6),
    ndiv: arrayOf(fc.integer({ min: 0, max: 12 }), ndim),
  })
);

function nearest(points, ids, x) {
  const candidates = ids.map((id) => ({ id, sqDist: sqDist(x, points[id]) }));
  return candidates.reduce((best, next) => next.sqDist < best.sqDist ? next : best, { id: -1, sqDist: Infinity });
}

Deno.test("every query of Bins matches brute force", () => {
  fc.assert(
    fc.property(anyScene, ({ low, high, points, queries, ndiv }) => {
      const appended = new Bins(low, high, ndiv), ids = range(points.length), all = [appended];
      for (const x of points) appended.append(x);
      if (points.length > 0) all.push(Bins.fromPoints(points), Bins.fromPoints(points, ndiv));
      for (const bins of all) {
        const homes = points.map((x) => bins.calcIndex(x)), active = bins.activeBins();
        assert.deepEqual(
          active.map((bin) => bin.entries.map(({ id }) => id)),
          active.map(({ index }) => ids.filter((id) => homes[id] === index)),
        );
        assert.ok(points.every((x, id) => isPointIn(x, ...Object.values(bins.limits(homes[id])), 1e-14)));
        for (const [x, y, radius] of queries) {
          const home = bins.calcIndex(x), { xmin, xmax } = pointsLims([x, y]);
          assert.deepEqual(bins.findNearest(x), nearest(points, ids, x));
          assert.deepEqual(bins.findClosest(x), nearest(points, ids.filter((id) => homes[id] === home), x));
          assert.deepEqual(
            sorted(bins.findWithinRadius(x, radius)),
            ids.filter((id) => sqDist(x, points[id]) <= radius ** 2),
          );
          assert.deepEqual(
            [...bins.findAlongSegment(x, y, radius)],
            ids.filter((id) => isPointIn(points[id], xmin, xmax, radius) && distPointLine(points[id], x, y) <= radius),
          );
        }
        assert.deepEqual([bins.nEntries, bins.nActive], [points.length, new Set(homes).size]);
      }
    }),
    { numRuns: 40 },
  );
});

Deno.test("merging matches brute force, across the borders of bins", () => {
  fc.assert(
    fc.property(anyScene, coordinate(0, 1), ({ low, high, points, ndiv }, radius) => {
      const bins = new Bins(low, high, ndiv), kept = [], diff = (id) => id % 3 === 0;
      for (const x of points) {
        const best = nearest(kept, range(kept.length).filter((id) => !diff(id)), x),
          existent = best.sqDist <= radius ** 2;
        assert.deepEqual(bins.findClosestAndAppend(x, radius, { diff }), {
          id: existent ? best.id : kept.push(x) - 1,
          existent,
        });
      }
    }),
    { numRuns: 30 },
  );
});

Deno.test("the layout of Bins", () => {
  const bins = new Bins([0, 0], [1, 2], [93, -1]);
  assert.deepEqual([bins.ndiv, bins.nBins, bins.calcIndex([1, 2]), bins.calcIndex([1.01, 0])], [[93, 1], 93, 92, -1]);
  assert.equal(new Bins([0, 0, 0], [2, 3, 4], [2, 3, 4]).calcIndex([1.5, 2.5, 1.5]), 1 + 2 * 2 + 6 * 1);
  assert.equal(bins.append([0, 1], 7, "seven"), 7);
  assert.deepEqual(bins.findClosestAndAppend([1, 1], 0.1, { extra: "eight" }), { id: 8, existent: false });
  assert.deepEqual(bins.findBinByIndex(92), {
    index: 92,
    entries: [{ id: 8, x: Float64Array.of(1, 1), extra: "eight" }],
  });
  assert.deepEqual(JSON.parse(`${bins}`), [{ index: 0, entries: [{ id: 7, x: [0, 1] }] }, {
    index: 92,
    entries: [{ id: 8, x: [1, 1] }],
  }]);
  assert.match(bins.summary(), /xdel = 1, 2\n[^]*nActive = 2\nnEntries = 2$/);
  bins.clear();
  assert.deepEqual([bins.nActive, bins.append([0, 0]), bins.findBinByIndex(0).entries[0].extra], [0, 0, undefined]);
  refuses(() => bins.append([2, 0]), "ArgumentError", /\(2, 0\) is outside the box \[0, 1\]×\[0, 2\]/);
  refuses(() => bins.findNearest([0, 1e200]), "ArgumentError", /x\[1\] must be a number within/);
  refuses(() => new Bins([1, 0], [1 + 1e-12, 1], 2), "ArgumentError", /too close/);
  refuses(() => new Bins([0, 0], [1, 1], 1e6), "ArgumentError", /limit/);
  refuses(() => Bins.fromPoints([]), "DimensionError", /must have rows/);
  assert.equal(Bins.fromPoints([[0, 0], [1e-20, 1e-20]], 4).nActive, 2);
});

function assertTreeMatches(tree, items, queries) {
  const ids = [...items.keys()].sort((a, b) => a - b);
  assert.equal(tree.nEntries, items.size);
  for (const id of ids.slice(0, 5)) assert.deepEqual(tree.get(id).box, new BoxN(...items.get(id), id));
  for (const [x, y, radius] of queries) {
    const distance = (id) => sqDist(x, ...items.get(id)), k = Math.floor(10 * radius);
    assert.deepEqual(sorted(tree.findWithinRadius(x, radius)), ids.filter((id) => distance(id) <= radius ** 2));
    const [low, high] = [Math.min, Math.max].map((pick) => x.map((value, d) => pick(value, y[d])));
    const touching = ids.filter((id) =>
      low.every((_, d) => items.get(id)[0][d] <= high[d] && items.get(id)[1][d] >= low[d])
    );
    assert.deepEqual(sorted(tree.findInBox(new BoxN(low, high))), touching);
    const found = tree.findKNearest(new PointN(x), k), best = ids.map(distance).sort((a, b) => a - b).slice(0, k);
    assert.deepEqual(lists([found.sqDists, Array.from(found.ids, distance)]), [best, best]);
    assert.equal(new Set(found.ids).size, best.length);
  }
}

Deno.test("every query of Octree matches brute force, through insertions and removals", () => {
  fc.assert(
    fc.property(anyScene, fc.boolean(), ({ low, high, points, queries }, loaded) => {
      const initial = loaded ? [low, high, ...points] : [], items = new Map(initial.map((x, id) => [id, [x, x]]));
      const tree = loaded ? Octree.fromPoints(initial) : new Octree(low, high);
      assertTreeMatches(tree, items, queries);
      const fill = () =>
        points.forEach((x, i) => {
          const corner = x.map((value) => Math.min(4, value + i % 4));
          items.set(i % 4 ? tree.insertBox(new BoxN(x, corner)) : tree.insertPoint(x), [x, corner]);
        });
      for (const keep of [2, 7, Infinity]) {
        fill();
        assertTreeMatches(tree, items, queries);
        [...items.keys()].forEach((id, i) => (i + 1) % keep && assert.ok(tree.remove(id) && items.delete(id)));
        assertTreeMatches(tree, items, queries);
      }
    }),
    { numRuns: 30 },
  );
});

Deno.test("a deep Octree of clustered, partly coincident points matches brute force as it shrinks and grows", () => {
  for (const ndim of [2, 3]) {
    const clustered = Matrix.random(2500, ndim).map((value, i) => i % 10 ? value ** 6 : 0.25).toArray();
    const points = [Array(ndim).fill(0), Array(ndim).fill(1), ...clustered];
    const queries = range(6).map((i) => [points[i + 2], points[i + 20], i / 8]);
    const tree = Octree.fromPoints(points), items = new Map(points.map((x, id) => [id, [x, x]]));
    for (const keep of [2, 40, 3]) {
      assertTreeMatches(tree, items, queries);
      [...items.keys()].forEach((id, i) => i % keep && assert.ok(tree.remove(id) && items.delete(id)));
      assertTreeMatches(tree, items, queries);
      for (const x of clustered) items.set(tree.insertPoint(x), [x, x]);
    }
  }
});

Deno.test("many coincident points break neither index", () => {
  const n = 20000, points = new Matrix(n, 3).add([0.1, 0.2, 0.3]), tree = new Octree([0, 0, 0], [1, 1, 1]);
  for (const id of range(n)) tree.insertPoint(points.row(id));
  for (const index of [tree, Octree.fromPoints(points), Bins.fromPoints(points)]) {
    assert.equal(index.findWithinRadius([0.1, 0.2, 0.3], 0).length, n);
  }
  const other = tree.insertPoint([0.1, 0.2, 0.3 + 1e-16], "other");
  assert.deepEqual([...tree.findKNearest([0.1, 0.2, 0.3 + 1e-15], 1).ids], [other]);
  for (const id of range(n)) tree.remove(id);
  assert.deepEqual([...tree.findKNearest([0, 0, 0], 5).ids], [other]);
});

Deno.test("the items of an Octree", () => {
  const tree = new Octree([0, 0], [1, 2]), id = tree.insertBox(new BoxN([0, 1], [1, 2]), "top");
  assert.deepEqual(tree.get(id), { box: new BoxN([0, 1], [1, 2], id), extra: "top" });
  assert.deepEqual([tree.remove(id), tree.remove(id), tree.get(id), tree.get(99)], [true, false, undefined, undefined]);
  assert.equal(tree.get(tree.insertPoint([1, 1])).extra, undefined);
  tree.clear();
  assert.deepEqual([tree.nEntries, tree.get(0), ...tree.xmin, ...tree.xmax], [0, undefined, 0, 0, 1, 2]);
  refuses(() => tree.insertPoint([0, 3]), "ArgumentError", /outside the box/);
  refuses(() => tree.insertBox(new BoxN([0, 0], [2, 2])), "ArgumentError", /box.hi = \(2, 2\) is outside/);
  refuses(() => tree.findInBox([0, 1]), "ArgumentError", /a BoxN/);
  refuses(() => tree.findKNearest([0, 0, 0], 1), "DimensionError", /length 2/);
});
