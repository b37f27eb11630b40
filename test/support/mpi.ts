// Starts MPI jobs that stay on this machine's loopback and shared memory.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { testNeeding } from "./environment.ts";
import { ROOT } from "./process.ts";

const TIME_LIMIT = 90_000;

/** Debian's two MPIs. */
export const MPIS = [
  {
    name: "MPICH",
    launcher: "mpiexec.mpich",
    flags: "-launcher fork -iface lo -hosts localhost",
    env: { UCX_TLS: "self,sm" },
  },
  {
    name: "Open MPI",
    launcher: "mpirun.openmpi",
    flags: "--allow-run-as-root --oversubscribe --mca plm isolated --mca pml ob1 --mca btl self,vader " +
      "--mca oob_tcp_if_include lo",
    env: {},
  },
];

export const isInstalled = ({ launcher }) =>
  (Deno.env.get("PATH") ?? "").split(delimiter).some((folder) => existsSync(join(folder, launcher)));

/** A test that is ignored where this MPI is missing. */
export const testWithMpi = (mpi, name, fn) => testNeeding({ [mpi.name]: isInstalled(mpi) }, `${mpi.name}: ${name}`, fn);

/** Runs a script, given by its path or URL, on some ranks. A job that outlasts the limit is ended, and throws. */
export async function launch(mpi, ranks, script, args = [], { permissions = ["-A"], env = {} } = {}) {
  const path = script instanceof URL ? fileURLToPath(script) : script;
  const program = [Deno.execPath(), "run", "--quiet", "--config", join(ROOT, "deno.json"), ...permissions, path];
  const child = new Deno.Command(mpi.launcher, {
    args: [...mpi.flags.split(" "), "-n", String(ranks), ...program, ...args],
    cwd: ROOT,
    env: { NO_COLOR: "1", SAURO_BACKEND: "", SAURO_LIBRARY: "", ...mpi.env, ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  let hasHung = false;
  // The launcher passes the signal on to its ranks.
  const timer = setTimeout(() => {
    hasHung = true;
    child.kill("SIGTERM");
  }, TIME_LIMIT);
  const output = await child.output();
  clearTimeout(timer);
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (hasHung) throw new Error(`the job did not end within ${TIME_LIMIT} ms:\n${stdout}${stderr}`);
  return { code: output.code, stdout, stderr };
}
