// Fits files on the ranks of a cluster. Rank 0 prints every rank's models. With a second argument, the last rank
// kills itself in its second pass.

import { TableModel } from "@sauro/sci/ml";
import { joinCluster } from "@sauro/sci/mpi";

const cluster = joinCluster();
const isDoomed = Deno.args.length > 1 && cluster.rank === cluster.size - 1;

function onProgress({ pass }) {
  if (!isDoomed || pass < 2) return;
  Deno.writeTextFileSync(Deno.args[1], `${Date.now()}`);
  Deno.kill(Deno.pid, "SIGKILL");
}

const models = [];
for (const { path, options } of JSON.parse(Deno.args[0])) {
  models.push(await TableModel.fitFile(path, { ...options, cluster, onProgress }));
}
const ofEachRank = cluster.gather(JSON.stringify(models));
if (ofEachRank) console.log(JSON.stringify(ofEachRank));
