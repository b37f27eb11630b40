import { copyBlock } from "../backend/mod.ts";
import { DimensionError } from "../core/mod.ts";
import { allocateResult } from "./allocation.ts";
import { checkAttached, type Grid, shapeOf } from "./grid.ts";

/** The parts side by side when they share their rows, or one below another when they share their columns. */
export function stack(caller: string, parts: readonly Grid[], shared: "rows" | "cols"): Grid {
  const size = parts[0]?.[shared] ?? 0;
  const isSideBySide = shared === "rows";
  let total = 0;
  parts.forEach((part, k) => {
    checkAttached(caller, `table ${k}`, part);
    if (part[shared] !== size) {
      throw new DimensionError(`${caller}: table ${k} is ${shapeOf(part)}, but table 0 is ${shapeOf(parts[0])}`);
    }
    total += isSideBySide ? part.cols : part.rows;
  });
  const [rows, cols] = isSideBySide ? [size, total] : [total, size];
  const data = allocateResult(caller, rows * cols);
  let start = 0;
  for (const part of parts) {
    copyBlock(part.rows, part.cols, part.data, 0, part.cols, data, start, cols);
    start += isSideBySide ? part.cols : part.data.length;
  }
  return { rows, cols, data };
}
