import { checkFits, MAX_ITEMS } from "../core/mod.ts";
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
  const numbers = mesh.cells.reduce(
    (sum, cell) => sum + 3 + cell.vertices.length + cell.edgeTags.length + cell.faceTags.length,
    mesh.vertices.rows * (2 + mesh.ndim),
  );
  checkFits("writeMesh", "the file", numbers, MAX_ITEMS);
  await writeAtomically("writeMesh", path, `${JSON.stringify(mesh)}\n`);
}
