import { ArgumentError, badArgument, checkOptions, describe, ParseError } from "../../core/mod.ts";
import { decodeUnicode, readBytes } from "../../file_access/mod.ts";
import type { Mesh } from "../mesh.ts";
import { buildMesh, type TagChooser } from "./_cells.ts";
import { BINARY_ADVICE, type GmshContents, readSections } from "./_sections.ts";

/** The options of {@linkcode readGmsh}. */
export interface GmshOptions {
  /** The physical groups to take tags from, by name or number, where some overlap. Default: all. */
  groups?: readonly (string | number)[];
}

/** What {@linkcode readGmsh} gives. */
export interface GmshMesh {
  /** The mesh. */
  mesh: Mesh;
  /** The tag of each physical group that has a name. */
  tags: Record<string, number>;
}

const CALLER = "readGmsh";
const ENTITIES = ["point", "curve", "surface", "volume"];

/** Whether the group of this dimension and tag is wanted. */
type GroupFilter = (ndim: number, tag: number) => boolean;

function nameOf({ names }: GmshContents, ndim: number, tag: number): string | undefined {
  return names.find((group) => group.ndim === ndim && group.tag === tag)?.name;
}

function groupFilter(contents: GmshContents, groups: GmshOptions["groups"]): GroupFilter {
  if (groups === undefined) return () => true;
  const names = contents.names.map(({ name }) => name);
  for (const group of groups) {
    if (names.includes(group as string)) continue;
    if (contents.elements.some((element) => element.groups.includes(group as number))) continue;
    const known = names.length > 0 ? `its names are ${names.map(describe).join(", ")}` : "it names none";
    throw new ArgumentError(`${CALLER}: the file has no physical group ${describe(group)}; ${known}`);
  }
  return (ndim, tag) => groups.includes(tag) || groups.includes(nameOf(contents, ndim, tag)!);
}

function tagChooser(contents: GmshContents, isWanted: GroupFilter): TagChooser {
  return ({ ndim, entity, groups }) => {
    const tags = groups.filter((tag) => isWanted(ndim, tag));
    if (tags.every((tag) => tag === tags[0])) return tags[0] ?? 0;
    const rivals = tags.map((tag) => describe(nameOf(contents, ndim, tag) ?? tag)).join(" and ");
    throw new ParseError(
      `${CALLER}: ${ENTITIES[ndim]} ${entity} is in the physical groups ${rivals}, but can have one tag only; ` +
        "list those that you need in the option groups",
    );
  };
}

/** Where a name serves in several dimensions with other tags, the highest has it, and the rest are as in "wall (curve)". */
function tagsByName({ names }: GmshContents, isWanted: GroupFilter): Record<string, number> {
  const tags = new Map<string, number>();
  for (const { ndim, tag, name } of names.toSorted((a, b) => b.ndim - a.ndim)) {
    const isTaken = (tags.get(name) ?? tag) !== tag;
    if (isWanted(ndim, tag)) tags.set(isTaken ? `${name} (${ENTITIES[ndim]})` : name, tag);
  }
  return Object.fromEntries(tags);
}

/**
 * Reads an ASCII mesh of Gmsh, in format 2.2 or 4.1. Its elements of the highest dimension are the cells, and physical
 * groups become the tags of cells, faces, edges and vertices. A mesh in the plane z = 0 has two coordinates.
 *
 * @throws {ParseError} naming the line that is wrong, or the physical groups that overlap.
 */
export async function readGmsh(path: string | URL, options: GmshOptions = {}): Promise<GmshMesh> {
  checkOptions(CALLER, options, ["groups"]);
  const { groups } = options;
  if (groups !== undefined && !Array.isArray(groups)) {
    throw badArgument(CALLER, "groups", "an array of names or numbers", groups);
  }
  const bytes = await readBytes(CALLER, path);
  const header = String.fromCharCode(...bytes.subarray(0, 32));
  if (/^\$MeshFormat\s+\S+ 1 /.test(header)) throw new ParseError(`${CALLER}: ${BINARY_ADVICE}`);
  const contents = readSections(CALLER, decodeUnicode(CALLER, bytes));
  const isWanted = groupFilter(contents, groups);
  return { mesh: buildMesh(CALLER, contents, tagChooser(contents, isWanted)), tags: tagsByName(contents, isWanted) };
}
