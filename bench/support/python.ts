import { fileURLToPath } from "node:url";

/** Debian's Python, whose NumPy uses the same OpenBLAS as Sauro. Set PYTHON to use another. */
export const PYTHON: string = Deno.env.get("PYTHON") ?? "/usr/bin/python3";

/** Runs a script that prints JSON. When Python or one of its packages is missing, it says so and gives undefined. */
export async function runPython<T>(script: URL, args: readonly string[] = []): Promise<T | undefined> {
  let output: Deno.CommandOutput;
  try {
    output = await new Deno.Command(PYTHON, { args: [fileURLToPath(script), ...args] }).output();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    console.error(`Skipping the Python peer: ${PYTHON} is not installed.`);
    return undefined;
  }
  if (output.success) return JSON.parse(new TextDecoder().decode(output.stdout));
  const message = new TextDecoder().decode(output.stderr).trim();
  if (!message.includes("ModuleNotFoundError")) throw new Error(message);
  console.error(`Skipping the Python peer: ${message.split("\n").at(-1)}`);
  return undefined;
}
