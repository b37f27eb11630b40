// Fits files on the ranks of a cluster, and writes every rank's models to a file. Given a file for its time of death, the
// last rank then kills itself in the second pass of one more fit.
// Usage: fit_file_job.ts jobs models.json [time]

import { TableModel } from "@sauro/sci/ml";
import { joinCluster } from "@sauro/sci/mpi";

const jobs = JSON.parse(Deno.args[0]);
const [, modelsPath, timeOfDeath] = Deno.args;
const cluster = joinCluster();

function dieInSecondPass({ pass }) {
  if (cluster.rank < cluster.size - 1 || pass < 2) return;
  Deno.writeTextFileSync(timeOfDeath, `${Date.now()}`);
  Deno.kill(Deno.pid, "SIGKILL");
}

const models = [];
for (const { path, options } of jobs) models.push(await TableModel.fitFile(path, { ...options, cluster }));
const ofEachRank = cluster.gather(JSON.stringify(models));
if (ofEachRank) Deno.writeTextFileSync(modelsPath, JSON.stringify(ofEachRank));

if (timeOfDeath) await TableModel.fitFile(jobs[0].path, { ...jobs[0].options, cluster, onProgress: dieInSecondPass });
