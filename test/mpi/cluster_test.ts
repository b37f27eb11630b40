import { joinCluster } from "@sauro/sci/mpi";
import { assert } from "../support/assert.ts";
import { launch, MPIS, testWithMpi } from "../support/mpi.ts";
import { runDeno } from "../support/process.ts";

const CALLS = new URL("calls_job.ts", import.meta.url);
const FAILURE = new URL("failure_job.ts", import.meta.url);

// How rank 1 fails, what the others wait in, and what the job must say.
const FAILURES = [
  ["throws", "allReduce", /the disk is on fire/],
  ["is killed", "allReduce", /Killed/],
  ["exits with an error", "receive", /failing at/],
  ["ends", "allReduce", /rank 1 has ended/],
  ["ends", "receive", /waits for a message, but rank 1 has ended/],
  ["ends", "send", /rank 1 has ended without receiving/],
];

Deno.test("without a launcher, a program is rank 0 of 1 and needs no permission", async () => {
  const { code, stdout, stderr } = await runDeno(["run", "--quiet", "--no-prompt", CALLS.href]);
  assert.deepEqual([code, stderr, JSON.parse(stdout).size], [0, "", 1]);
});

Deno.test("a launcher whose library may not be loaded is an error, and not a cluster of one", async () => {
  const run = (env) => runDeno(["run", "--quiet", "--no-prompt", "--allow-env", CALLS.href], { env });
  assert.match((await run({ PMI_RANK: "0" })).stderr, /BackendError: joinCluster: .*MPICH.*--allow-ffi/);
  assert.match((await run({ SLURM_STEP_NUM_TASKS: "4" })).stderr, /4 tasks without MPI; pass srun --mpi/);
});

Deno.test("a cluster refuses bad arguments, and gives copies", () => {
  const cluster = joinCluster();
  const calls = [
    () => cluster.allReduce([1], "mean"),
    () => cluster.allReduce("1", "sum"),
    () => cluster.broadcast(undefined),
    () => cluster.broadcast([1], 1),
    () => cluster.gather({}),
    () => cluster.send([1], 0),
    () => cluster.receive(1),
  ];
  for (const call of calls) assert.throws(call, { name: "ArgumentError", message: /^Cluster\./ });
  const values = Float64Array.of(1, 2);
  for (const result of [cluster.allReduce(values, "sum"), cluster.broadcast(values), ...cluster.allGather(values)]) {
    assert.deepEqual(result, values);
    assert.notEqual(result.buffer, values.buffer);
  }
});

for (const mpi of MPIS) {
  for (const ranks of [1, 2, 3]) {
    testWithMpi(mpi, `every call works on ${ranks} rank(s), which share the cores`, async () => {
      // FFI alone is enough to find the launcher.
      const permissions = ranks === 2 ? ["--no-prompt", "--allow-ffi"] : ["-A"];
      const { code, stdout, stderr } = await launch(mpi, ranks, CALLS, [], { permissions });
      assert.equal(code, 0, stdout + stderr);
      const { size, threads } = JSON.parse(stdout);
      assert.equal(size, ranks);
      assert.ok(threads.reduce((sum, count) => sum + count) <= Math.max(ranks, navigator.hardwareConcurrency), stdout);
    });
  }

  for (const [failure, wait, message] of FAILURES) {
    testWithMpi(mpi, `the job ends if one rank ${failure} while another is in ${wait}`, async () => {
      const { code, stdout, stderr } = await launch(mpi, 2, FAILURE, [failure, wait]);
      const delay = Date.now() - Number(/failing at (\d+)/.exec(stdout)[1]);
      assert.notEqual(code, 0);
      assert.match(stdout + stderr, message);
      assert.ok(delay < 10_000, `it took ${delay} ms`);
    });
  }
}
