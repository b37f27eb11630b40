// A mesh of curved cells, and a partition

import { genRing2d, partitionMesh, triangulate } from "@sauro/sci/mesh";
import { arrange, plotMesh, plotPartition } from "@sauro/sci/plot";

const ring = genRing2d("qua9", 3, 12, 1, 2, 2 * Math.PI);
const values = ring.vertices.toArray().map(([x, y]) => x * y);
const corners = [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]];
const plate = triangulate(corners, { segments: corners.map((_, i) => [i, (i + 1) % 6]), maxArea: 0.04, minAngle: 28 });
export const figure = arrange([plotMesh(ring, { values, label: "x·y" }), plotPartition(partitionMesh(plate, 5))], {
  columns: 2,
}).with({ width: 440, height: 340 });
