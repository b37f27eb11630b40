// Finds what the tag of a boundary condition names. A tag that names nothing is always an error.

import { ArgumentError } from "../core/mod.ts";
import { cellKind, type MeshSide } from "../mesh/mod.ts";
import { type Block, blocksOf, type Domain } from "./_domain.ts";

const MAX_LISTED_TAGS = 20;

function listed(kind: string, tags: Iterable<number>): string {
  const distinct = [...new Set(tags)].filter((tag) => tag !== 0).sort((a, b) => a - b);
  if (distinct.length === 0) return `its ${kind} have no tags`;
  const rest = distinct.length > MAX_LISTED_TAGS ? ", …" : "";
  return `its ${kind} have the tags ${distinct.slice(0, MAX_LISTED_TAGS).join(", ")}${rest}`;
}

function listedSides({ mesh }: Domain, kind: "edges" | "faces"): string {
  return listed(kind, mesh.cells.flatMap((cell) => kind === "edges" ? cell.edgeTags : cell.faceTags));
}

/** The edges of a tag in a plane mesh, or its faces in a solid one. */
export function sidesWithTag(caller: string, name: string, domain: Domain, tag: number): Block[] {
  const { mesh, ndim } = domain;
  const kind = ndim === 2 ? "edges" : "faces";
  const sides = ndim === 2 ? mesh.edgesWithTag(tag) : mesh.facesWithTag(tag);
  const isInDomain = (cell: number): boolean => cellKind(mesh.cells[cell].type).ndim === ndim;
  const blocks = blocksOf(mesh, sides, (side) => side.cells.find(isInDomain) ?? -1);
  if (blocks.length > 0) return blocks;
  throw new ArgumentError(`${caller}: ${name}: the mesh has no ${kind} of tag ${tag}; ${listedSides(domain, kind)}`);
}

/** The vertices of the faces, edges or vertices of a tag. */
export function verticesWithTag(caller: string, name: string, domain: Domain, tag: number): Set<number> {
  const { mesh, ndim, used } = domain;
  const verticesOf = (sides: MeshSide[]): number[] => sides.flatMap((side) => side.vertices);
  const holders = [
    { kind: "faces", vertices: ndim === 3 ? verticesOf(mesh.facesWithTag(tag)) : [] },
    { kind: "edges", vertices: verticesOf(mesh.edgesWithTag(tag)) },
    { kind: "vertices", vertices: tag === 0 ? [] : Array.from(mesh.verticesWithTag(tag)) },
  ];
  const [first, ...others] = holders
    .map(({ kind, vertices }) => ({ kind, vertices: new Set(vertices.filter((vertex) => used[vertex])) }))
    .filter(({ vertices }) => vertices.size > 0);
  if (!first) {
    const known = [listedSides(domain, "edges"), listed("vertices", mesh.vertexTags.filter((_, v) => used[v]))];
    if (ndim === 3) known.unshift(listedSides(domain, "faces"));
    throw new ArgumentError(`${caller}: ${name}: the mesh has no side or vertex of tag ${tag}; ${known.join("; ")}`);
  }
  const rival = others.find(({ vertices }) => !vertices.isSubsetOf(first.vertices));
  if (rival) {
    throw new ArgumentError(
      `${caller}: ${name}: the tag ${tag} is on ${first.kind} and also on ${rival.kind} elsewhere; give them two tags`,
    );
  }
  return first.vertices;
}
