import { openFirst } from "./library.ts";

const SYMBOLS = {
  on_exit: { parameters: ["pointer", "pointer"], result: "i32" },
  _exit: { type: "pointer" },
} as const;

/**
 * Makes the exit that is under way end the process, with its status, before libraries' destructors run. OpenBLAS's unmaps
 * the buffers that a worker may still be computing in. The C library is reached through `library`, which is permitted
 * already. Where it has no `on_exit`, which is glibc's, nothing happens.
 */
export function skipDestructorsAtExit(library: string): void {
  const libc = openFirst([library], SYMBOLS, [])?.symbols;
  libc?.on_exit(libc._exit, null);
}
