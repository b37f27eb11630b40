import { badArgument } from "../core/mod.ts";
import { writeAtomically } from "../file_access/mod.ts";
import { formatStructuredGrid, type VtkOptions } from "../vtk_writer/mod.ts";
import { tabulate } from "./_coordinates.ts";
import { Grid } from "./grid.ts";

function format(caller: string, grid: Grid, options: VtkOptions): string {
  if (!(grid instanceof Grid)) throw badArgument(caller, "grid", "a Grid", grid);
  return formatStructuredGrid(caller, tabulate(grid.ndim, (d) => grid.npts(d)), grid.nodes(), options);
}

/**
 * The grid as a legacy VTK structured grid. Fields are in the order of the nodes, or of the cells, first direction
 * fastest.
 */
export function formatGridVtk(grid: Grid, options: VtkOptions = {}): string {
  return format("formatGridVtk", grid, options);
}

/** Writes {@linkcode formatGridVtk} to a file, which ParaView opens if its name ends in `.vtk`. */
export async function writeGridVtk(path: string | URL, grid: Grid, options: VtkOptions = {}): Promise<void> {
  await writeAtomically("writeGridVtk", path, format("writeGridVtk", grid, options));
}
