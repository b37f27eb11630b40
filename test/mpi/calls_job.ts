// Makes every call of a cluster, on any number of ranks, and prints from rank 0 what it found.

import assert from "node:assert/strict";
import { activeBackend } from "../../src/backend/mod.ts";
import { joinCluster } from "@sauro/sci/mpi";

const cluster = joinCluster();
const { rank, size } = cluster;
const ranks = [...Array(size).keys()];
const last = size - 1;
assert.equal(joinCluster(), cluster);
cluster.barrier();

assert.deepEqual([...cluster.allReduce([rank + 1, 0.5], "sum")], [size * (size + 1) / 2, size / 2]);
assert.deepEqual([...cluster.allReduce([rank + 2], "product")], [[2, 6, 24][last]]);
for (const holder of ranks) {
  const values = [rank, rank === holder ? NaN : 1];
  assert.deepEqual([...cluster.allReduce(values, "min"), ...cluster.allReduce(values, "max")], [0, NaN, last, NaN]);
}
assert.deepEqual(cluster.allReduce([], "sum"), new Float64Array(0));

// Long enough for MPI to wait for the receiver.
const long = new Float64Array(100_000).map((_, i) => i / 3);
assert.deepEqual(cluster.broadcast(rank === last ? long : undefined, last), long);
assert.equal(cluster.broadcast(`\uFEFFé${rank}`), "\uFEFFé0");
assert.equal(cluster.broadcast(""), "");
assert.deepEqual(cluster.allGather("é".repeat(rank)), ranks.map((other) => "é".repeat(other)));
const pieces = ranks.map((other) => long.slice(1, other + 1));
assert.deepEqual(cluster.gather(long.subarray(1, rank + 1), last), rank === last ? pieces : undefined);

if (rank > 0) assert.deepEqual([cluster.receive(rank - 1), cluster.receive(rank - 1)], [long, `from ${rank - 1}`]);
if (rank < last) { for (const message of [long, `from ${rank}`]) cluster.send(message, rank + 1); }

if (size > 1) {
  assert.throws(() => cluster.allReduce(Array(rank).fill(1), "sum"), { name: "DimensionError" });
  assert.throws(() => cluster.allReduce([1], rank ? "min" : "max"), /reduction must be the same/);
  assert.throws(() => cluster.broadcast("a", rank), /root must be the same/);
  assert.throws(() => rank ? cluster.barrier() : cluster.allGather("a"), /calls barrier/);
}

const threads = cluster.gather([activeBackend().threads]);
if (threads) console.log(JSON.stringify({ size, threads: threads.map(([count]) => count) }));
