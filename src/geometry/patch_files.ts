import { badArgument, checkFits, MAX_ITEMS } from "../core/mod.ts";
import { decodeUnicode, readBytes, writeAtomically } from "../file_access/mod.ts";
import { NurbsPatch } from "./nurbs_patch.ts";

/**
 * Reads a JSON file that {@linkcode writeNurbsPatch} or Gosl wrote, in UTF-8 or, with a byte-order mark, UTF-16.
 *
 * @throws {ParseError} naming the field that is wrong.
 */
export async function readNurbsPatch(path: string | URL): Promise<NurbsPatch> {
  return NurbsPatch.fromJSON(decodeUnicode("readNurbsPatch", await readBytes("readNurbsPatch", path)));
}

/** Writes `patch.toJSON()` to a file. */
export async function writeNurbsPatch(path: string | URL, patch: NurbsPatch): Promise<void> {
  if (!(patch instanceof NurbsPatch)) throw badArgument("writeNurbsPatch", "patch", "a NurbsPatch", patch);
  // At up to 26 characters a number, this keeps the file small enough to read back.
  const numbers = patch.exchangeData.reduce(
    (sum, { knots, ctrls }) => knots.reduce((total, vector) => total + vector.length, sum + 5 + ctrls.length),
    6 * patch.controlPoints.length,
  );
  checkFits("writeNurbsPatch", "the file", numbers, MAX_ITEMS);
  await writeAtomically("writeNurbsPatch", path, `${JSON.stringify(patch)}\n`);
}
