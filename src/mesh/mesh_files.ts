import { checkFits } from "../core/mod.ts";
import { readBytes, writeAtomically } from "../files/mod.ts";
import { loadMesh } from "./_json.ts";
import { checkMesh, Mesh } from "./mesh.ts";

/** Just under the longest string that the engine can hold. */
const MAX_FILE_BYTES = 500 * 2 ** 20;

/**
 * Reads a JSON file that {@linkcode writeMesh} or Gosl wrote.
 *
 * @throws {ParseError} naming the field that is wrong.
 */
export async function readMesh(path: string | URL): Promise<Mesh> {
  const bytes = await readBytes("readMesh", path);
  checkFits("readMesh", "the file", bytes.length, MAX_FILE_BYTES);
  const mark = bytes[0] << 8 | bytes[1],
    encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  const { vertices, cells, vertexTags } = loadMesh("readMesh", new TextDecoder(encoding).decode(bytes));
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
  checkFits("writeMesh", "the file", size, MAX_FILE_BYTES);
  await writeAtomically("writeMesh", path, `${JSON.stringify(mesh)}\n`);
}
