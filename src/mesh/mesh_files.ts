import { checkFits } from "../core/mod.ts";
import { decodeUnicode, MAX_TEXT_BYTES, readBytes, writeAtomically } from "../file_access/mod.ts";
import { loadMesh } from "./_json.ts";
import { checkMesh, Mesh } from "./mesh.ts";

/**
 * Reads a JSON file that {@linkcode writeMesh} or Gosl wrote.
 *
 * @throws {ParseError} naming the field that is wrong.
 */
export async function readMesh(path: string | URL): Promise<Mesh> {
  const text = decodeUnicode("readMesh", await readBytes("readMesh", path));
  const { vertices, cells, vertexTags } = loadMesh("readMesh", text);
  return new Mesh(vertices, cells, { vertexTags });
}

/** Writes `mesh.toJSON()` to a file. */
export async function writeMesh(path: string | URL, mesh: Mesh): Promise<void> {
  checkMesh("writeMesh", mesh);
  // An upper bound on the characters: a coordinate takes up to 26, a vertex number 8 and a tag 12.
  const tagsSize = (tags: readonly number[]): number => tags.some(Boolean) ? 8 + 12 * tags.length : 0;
  const size = mesh.cells.reduce(
    (sum, cell) => sum + 72 + 8 * cell.vertices.length + tagsSize(cell.edgeTags) + tagsSize(cell.faceTags),
    64 + mesh.vertices.rows * (36 + 26 * mesh.ndim),
  );
  checkFits("writeMesh", "the file", size, MAX_TEXT_BYTES);
  await writeAtomically("writeMesh", path, `${JSON.stringify(mesh)}\n`);
}
