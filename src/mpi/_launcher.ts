import { hasVariable, type MpiFamily } from "../../ffi/mod.ts";
import { BackendError } from "../core/mod.ts";

/** What started this process. */
export interface Launcher {
  family: MpiFamily;
  /** How many processes it started, if it says. */
  size: number | undefined;
}

// The variables by which launchers give a process its rank. Slurm's srun sets the second or the third.
const SIGNS: readonly { family: MpiFamily; rank: string; size: string }[] = [
  { family: "Open MPI", rank: "OMPI_COMM_WORLD_RANK", size: "OMPI_COMM_WORLD_SIZE" },
  { family: "MPICH", rank: "PMI_RANK", size: "PMI_SIZE" },
  { family: "Open MPI", rank: "PMIX_RANK", size: "SLURM_STEP_NUM_TASKS" },
];

function mayRead(variable: string): boolean {
  return Deno.permissions.querySync({ name: "env", variable }).state === "granted";
}

function isSet(variable: string): boolean {
  return mayRead(variable) ? Deno.env.has(variable) : hasVariable(variable);
}

function countIn(variable: string): number | undefined {
  return mayRead(variable) ? Number(Deno.env.get(variable)) || undefined : undefined;
}

/** Undefined if there is no launcher, or no permission that would show one. It never prompts. */
export function findLauncher(): Launcher | undefined {
  if (typeof Deno === "undefined") return undefined;
  const sign = SIGNS.find(({ rank }) => isSet(rank));
  if (sign) return { family: sign.family, size: countIn(sign.size) };
  const taskCount = countIn("SLURM_STEP_NUM_TASKS") ?? 1;
  if (taskCount === 1) return undefined;
  throw new BackendError(
    `joinCluster: Slurm started ${taskCount} tasks without MPI; pass srun --mpi=pmi2 for MPICH or --mpi=pmix for Open MPI`,
  );
}
