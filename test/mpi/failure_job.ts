// Rank 1 fails in the way that is named, while the others wait for it.

import { joinCluster } from "@sauro/sci/mpi";

const [failure, wait] = Deno.args;
const cluster = joinCluster();
cluster.barrier();

if (cluster.rank === 1) {
  console.log(`failing at ${Date.now()}`);
  if (failure === "throws") throw new Error("the disk is on fire");
  if (failure === "is killed") Deno.kill(Deno.pid, "SIGKILL");
  if (failure === "exits with an error") Deno.exit(3);
} else {
  if (wait === "allReduce") cluster.allReduce([1], "sum");
  if (wait === "receive") cluster.receive(1);
  if (wait === "send") cluster.send(new Float64Array(100_000), 1);
}
