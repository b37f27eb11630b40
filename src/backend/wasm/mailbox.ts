// How a team talks to its workers: through shared memory alone, since the caller stays synchronous and a worker never
// returns to its event loop.

/** The states of a mailbox. */
export const IDLE = 0;
export const POSTED = 1;
export const RUNNING = 2;
export const FAILED = 3;
export const STOPPED = 4;

/** A mailbox starts with four integers: its state, whether its worker sleeps, and a kernel's address in the library. */
export const STATE = 0;
export const ASLEEP = 1;
export const BINARY = 2;
export const EXPORT = 3;

/** The kernel's arguments follow, as doubles. */
export const ARGUMENTS_BYTE = 16;
const MAX_ARGUMENTS = 16;
export const MAILBOX_BYTES = ARGUMENTS_BYTE + 8 * MAX_ARGUMENTS;

/** The library holds one compiled kernel set after another, each behind four bytes that give its length. */
export const LIBRARY_BYTES = 2 ** 20;

/** How long a worker spins before it sleeps: waking takes longer than many of the tasks, which come in quick succession. */
export const SPIN_MS = 2;

/** The program of a worker. It is inline, because a worker loaded from the package's URL would need permissions. */
export function workerSource(): string {
  return `
const { workerData: { library, memory, mailbox, scratch }, parentPort } = require("node:worker_threads");
const flags = new Int32Array(mailbox);
const a = new Float64Array(mailbox, ${ARGUMENTS_BYTE});
const sets = new Map();
function kernelsAt(offset) {
  if (!sets.has(offset)) {
    const bytes = new Uint8Array(library, offset + 4, new DataView(library).getUint32(offset)).slice();
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
    exports.setScratch?.(scratch);
    sets.set(offset, Object.values(exports));
  }
  return sets.get(offset);
}
kernelsAt(0);
parentPort.postMessage("ready");
setTimeout(() => {
  for (let spins = 0, since = 0;;) {
    const state = Atomics.load(flags, ${STATE});
    if (state >= ${FAILED}) return;
    if (state === ${POSTED} && Atomics.compareExchange(flags, ${STATE}, ${POSTED}, ${RUNNING}) === ${POSTED}) {
      let outcome = ${FAILED};
      try {
        kernelsAt(flags[${BINARY}])[flags[${EXPORT}]](${Array.from({ length: MAX_ARGUMENTS }, (_, i) => `a[${i}]`)});
        outcome = ${IDLE};
      } catch {}
      Atomics.compareExchange(flags, ${STATE}, ${RUNNING}, outcome);
      spins = 0;
    } else if (++spins === 1024) since = performance.now();
    else if (spins % 1024 === 0 && performance.now() - since > ${SPIN_MS}) {
      Atomics.store(flags, ${ASLEEP}, 1);
      Atomics.wait(flags, ${STATE}, ${IDLE});
      Atomics.store(flags, ${ASLEEP}, 0);
      spins = 0;
    }
  }
});`;
}
