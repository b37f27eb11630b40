/**
 * Internal: the legacy ASCII format of VTK, which ParaView and VisIt open. `/geometry` and `/mesh` both write it.
 *
 * @module
 */
export {
  formatStructuredGrid,
  formatUnstructuredGrid,
  type VtkCell,
  type VtkField,
  type VtkOptions,
} from "./legacy.ts";
