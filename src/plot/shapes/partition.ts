import { asVector, checkInteger, checkLength, DimensionError } from "../../core/mod.ts";
import { asFiniteMatrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import type { Mesh } from "../../mesh/mod.ts";
import { figureOf } from "../_drawing.ts";
import { figureOptions } from "../_options.ts";
import type { Figure, ViewOptions } from "../figure.ts";
import { colorOf, GREY, INK, markerOf, tint } from "../render/palette.ts";
import type { Layer } from "../render/scene.ts";
import { formatCount } from "../render/text.ts";
import { meshPainter, paintRods } from "./mesh.ts";
import { grouped } from "../_sampling.ts";
import { runsOf, View, VIEW_KEYS } from "./surface.ts";

/** The options of {@linkcode plotPartition}. */
export interface PlotPartitionOptions extends ViewOptions {
  /** The part of each cell. Default: the cells' own `part`. */
  parts?: ArrayLike<number>;
  /** Whether the edges of the cells are drawn. Default true. */
  edges?: boolean;
}

const MAX_PARTS = 4096, MAX_NAMED_PARTS = 16, MAX_EDGES = 200_000;

/** The palette in three strengths, which gives 24 colours. */
const partColor = (part: number): string => tint(colorOf(part), [0.3, 0.7, -0.2][Math.floor(part / 8) % 3]);

/** The members of each part, by ascending part. */
function membersOf(caller: string, parts: ArrayLike<number>, count: number): [number, number[]][] {
  const labels = asVector(caller, "parts", parts);
  checkLength(caller, "parts", labels, count);
  labels.forEach((part, i) => checkInteger(caller, `parts[${i}]`, part));
  const groups = [...grouped(count, (i) => labels[i])].sort(([a], [b]) => a - b);
  checkInteger(caller, "the number of parts", groups.length, 0, MAX_PARTS);
  return groups;
}

function labelOf(groups: readonly unknown[], part: number, members: number[]): string | undefined {
  return groups.length <= MAX_NAMED_PARTS ? `part ${part} (${formatCount(members.length)})` : undefined;
}

/** A mesh whose cells are coloured by part. With up to 16 parts, the legend gives the number of cells in each. */
export function plotPartition(mesh: Mesh, options: PlotPartitionOptions = {}): Figure {
  const caller = "plotPartition", chosen = figureOptions(caller, options, [...VIEW_KEYS, "parts", "edges"]);
  const { surface, painter } = meshPainter(caller, mesh, options),
    { parts = mesh.cells.map(({ part }) => part) } = options;
  const groups = membersOf(caller, parts, mesh.cells.length),
    partOf = (tile: number): number => parts[surface.owners[tile]];
  painter.fill((tile) => partColor(partOf(tile)));
  for (const tiles of grouped(surface.tiles.length, partOf).values()) {
    painter.border(tiles.map((i) => surface.tiles[i]));
  }
  paintRods(painter, surface, ({ cell }) => partColor(parts[cell]));
  for (const [part, cells] of groups) {
    painter.layers.push({ kind: "area", x: [], y: [], color: partColor(part), label: labelOf(groups, part, cells) });
  }
  return figureOf(chosen, painter.panel());
}

/**
 * A graph whose vertices are coloured by part, with the cut edges dashed. `points` has a row of 2 or 3 coordinates for
 * each vertex, and `edges` a row of two vertices for each edge.
 */
export function plotGraphPartition(
  points: MatrixLike,
  edges: MatrixLike,
  parts: ArrayLike<number>,
  options: ViewOptions = {},
): Figure {
  const caller = "plotGraphPartition", chosen = figureOptions(caller, options, VIEW_KEYS);
  const vertices = asFiniteMatrix(caller, "points", points), pairs = asFiniteMatrix(caller, "edges", edges);
  if (vertices.cols < 2 || vertices.cols > 3 || (pairs.rows > 0 && pairs.cols !== 2)) {
    const shapes = `${shapeOf(vertices)} and ${shapeOf(pairs)}`;
    throw new DimensionError(`${caller}: points must have 2 or 3 columns and edges 2, but they are ${shapes}`);
  }
  checkInteger(caller, "the number of edges", pairs.rows, 0, MAX_EDGES);
  pairs.data.forEach((end, i) => checkInteger(caller, `a vertex of edge ${i >> 1}`, end, 0, vertices.rows - 1));
  const groups = membersOf(caller, parts, vertices.rows), view = new View(caller, options, [vertices]);
  const seen = view.project(vertices), links = pairs.toArray(), cut = links.filter(([a, b]) => parts[a] !== parts[b]);
  const radius = Math.round(Math.max(1, Math.min(5, 60 / Math.sqrt(vertices.rows))));
  const layers = groups.map(([part, members]): Layer => {
    const pick = (values: ArrayLike<number>): number[] => members.map((i) => values[i]);
    const style = {
      color: colorOf(part),
      marker: markerOf(part),
      radius,
      opacity: 1,
      label: labelOf(groups, part, members),
    };
    return { kind: "points", x: pick(seen.x), y: pick(seen.y), ...style, isData: true };
  });
  layers.push(
    { kind: "line", ...runsOf(seen, links.filter(([a, b]) => parts[a] === parts[b])), color: GREY, lineWidth: 0.6 },
    {
      kind: "line",
      ...runsOf(seen, cut),
      color: INK,
      lineWidth: 1,
      dashed: true,
      label: `cut (${formatCount(cut.length)})`,
    },
  );
  return figureOf(chosen, view.panel(layers));
}
