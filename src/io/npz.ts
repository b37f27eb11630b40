import { describe, ParseError } from "../core/mod.ts";
import { isZip, readBytes, ZipArchive } from "../file_access/mod.ts";
import { type NpyContents, parseNpyAs } from "./npy.ts";

/**
 * Reads the arrays that NumPy's `savez` or `savez_compressed` wrote, by name; see {@linkcode parseNpy} for each.
 *
 * @throws {ParseError} if the archive is damaged, unpacks past the limit, or holds anything but arrays of numbers.
 */
export async function readNpz(path: string | URL): Promise<Map<string, NpyContents>> {
  const caller = "readNpz";
  const bytes = await readBytes(caller, path);
  if (!isZip(bytes)) throw new ParseError(`${caller}: the input is not an .npz archive; readNpy reads a single array`);
  const archive = new ZipArchive(caller, bytes);
  archive.checkUnpackedSize(archive.names);
  const arrays = new Map<string, NpyContents>();
  for (const file of archive.names) {
    const name = file.replace(/\.npy$/, "");
    arrays.set(name, parseNpyAs(`${caller}: array ${describe(name)}`, await archive.read(file)));
  }
  return arrays;
}
