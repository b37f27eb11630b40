// Fits files on the ranks of a cluster. Rank 0 prints every rank's models.

import { TableModel } from "@sauro/sci/ml";
import { joinCluster } from "@sauro/sci/mpi";

const cluster = joinCluster();
const models = [];
for (const { path, options } of JSON.parse(Deno.args[0])) {
  models.push(await TableModel.fitFile(path, { ...options, cluster }));
}
const ofEachRank = cluster.gather(JSON.stringify(models));
if (ofEachRank) console.log(JSON.stringify(ofEachRank));
