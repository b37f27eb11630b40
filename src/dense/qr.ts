import type { Block, Workspace } from "../backend/mod.ts";
import { applyBlock, applyReflector, blockSize, isSmall, makeReflector, reflectSmall } from "./reflectors.ts";

/** How many of k reflectors to apply to C at once: one if it has few columns, or so few elements that they stay in the cache. */
function stepFor(c: Block, k: number): number {
  return c.cols <= 24 || c.rows * c.cols <= 20_000 ? 1 : blockSize(k);
}

/**
 * A = Q·R in place on a column-major block: R on and above the diagonal, and Q as reflectors below it, with their
 * min(m, n) factors in `tau` (geqrf).
 */
export function factorQr(ws: Workspace, a: Block, tau: Block): void {
  const k = Math.min(a.rows, a.cols);
  if (isSmall(a)) {
    for (let j = 0; j < k; j++) {
      tau.put(j, makeReflector(ws, a, j));
      reflectSmall(ws, a, j, tau, a, j + 1);
    }
    return;
  }
  const step = stepFor(a, k);
  for (let j = 0; j < k; j += step) {
    const width = Math.min(step, k - j);
    const panel = a.part(j, j, a.rows - j, width);
    const rest = a.from(j, j + width);
    if (step === 1) {
      tau.put(j, makeReflector(ws, panel));
      applyReflector(ws, panel, tau.get(j), rest);
    } else {
      factorQr(ws, panel, tau.from(j));
      applyBlock(ws, panel, tau.from(j), rest, true);
    }
  }
}

/** What `applyReflectors` computes. The identity's first j columns are left alone by reflector j, which saves work. */
type Application = "Q·C" | "Qᵀ·C" | "Q·I";

function applyReflectors(ws: Workspace, qr: Block, tau: Block, c: Block, application: Application): void {
  const k = tau.rows;
  const transposed = application === "Qᵀ·C";
  const step = stepFor(c, k);
  const steps = Math.ceil(k / step);
  for (let s = 0; s < steps; s++) {
    const j = step * (transposed ? s : steps - 1 - s);
    const first = application === "Q·I" ? j : 0;
    if (step === 1 && isSmall(c)) {
      reflectSmall(ws, qr, j, tau, c, first);
      continue;
    }
    const panel = qr.part(j, j, qr.rows - j, Math.min(step, k - j));
    const affected = c.from(j, first);
    if (step === 1) applyReflector(ws, panel, tau.get(j), affected);
    else applyBlock(ws, panel, tau.from(j), affected, transposed);
  }
}

/** C ← Q·C, where Q is made of as many reflectors as `tau` has (ormqr). On Cᵀ it gives C ← C·Qᵀ. */
export function applyQ(ws: Workspace, qr: Block, tau: Block, c: Block): void {
  applyReflectors(ws, qr, tau, c, "Q·C");
}

/** C ← Qᵀ·C, likewise. On Cᵀ it gives C ← C·Q. */
export function applyQTransposed(ws: Workspace, qr: Block, tau: Block, c: Block): void {
  applyReflectors(ws, qr, tau, c, "Qᵀ·C");
}

/** Fills `q`, which has at least a column for each reflector, with the first columns of Q, and returns it (orgqr). */
export function formQ(ws: Workspace, qr: Block, tau: Block, q: Block): Block {
  applyReflectors(ws, qr, tau, q.setIdentity(), "Q·I");
  return q;
}
