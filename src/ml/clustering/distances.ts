import type { Block } from "../../backend/mod.ts";
import type { Matrix } from "../../matrix/mod.ts";
import { squaredDistance } from "./nearest.ts";
import type { Samples } from "./samples.ts";

/**
 * Visits the scaled squared distances from all the samples to some points, which have at least nine correct digits. Each
 * block has a column for each point, and a row for each sample from `first` on.
 */
export function eachDistances(
  samples: Samples,
  points: Matrix,
  visit: (distances: Block, first: number) => void,
): void {
  const { x, norms, scale } = samples;
  const placed = samples.place(points);
  const trusted = 1e9 * samples.roundoff;

  /** Turns the brackets of point c into distances. */
  function complete({ data, offset, rows }: Block, first: number, c: number): void {
    const pointNorm = placed.get(c, x.cols);
    for (let i = 0; i < rows; i++) {
      const norm = norms[first + i];
      const distance = norm + data[offset + i];
      const isAccurate = distance > trusted * (norm + pointNorm);
      data[offset + i] = isAccurate ? distance : squaredDistance(x, first + i, points, c, scale);
    }
  }

  samples.withPoints(placed, (copy) => {
    samples.eachBatch(samples.all, (batch) => {
      const [first] = batch;
      const distances = samples.brackets(batch, copy);
      for (let c = 0; c < points.rows; c++) complete(distances.column(c), first, c);
      visit(distances, first);
    });
  });
}
