// A partition of a graph

import { Matrix } from "@sauro/sci";
import { delaunay, metisPartition } from "@sauro/sci/mesh";
import { plotGraphPartition } from "@sauro/sci/plot";

const points = Matrix.random(80, 2).mul([1.6, 1]);
const edges = delaunay(points.column(0), points.column(1)).edges().map(({ vertices: [from, to] }) => [from, to]);
export const figure = plotGraphPartition(points, edges, metisPartition(edges, 3).parts);
