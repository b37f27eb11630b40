// The sections of the MSH formats 2.2 and 4.1 (Geuzaine and Remacle, Gmsh reference manual, "File formats").

import { describe, ParseError } from "../../core/mod.ts";
import { MAX_CELLS, MAX_TAG, MAX_VERTICES } from "../cell.ts";
import type { CellType } from "../cells/_layouts.ts";
import { cellKind } from "../cells/cell_kind.ts";
import { nodeOrder, POINT, TYPES } from "./_element_types.ts";
import { Words } from "./_words.ts";

/** An element, with its vertices in our order. */
export interface GmshElement {
  /** Undefined for a point. */
  type: CellType | undefined;
  ndim: number;
  vertices: number[];
  /** The point, curve, surface or volume that it is part of. */
  entity: number;
  /** Its physical tags. Format 2.2 gives one, and repeats the element for each other. */
  groups: readonly number[];
}

/** What a file says. */
export interface GmshContents {
  /** Three for each vertex. */
  coordinates: number[];
  elements: GmshElement[];
  names: { ndim: number; tag: number; name: string }[];
}

/** Sides and repeats are elements too. */
const MAX_FILE_ELEMENTS = 2 * MAX_CELLS;

/** The advice for a file that is not text. */
export const BINARY_ADVICE = "the file is binary; save it as ASCII (without -bin, or with Mesh.Binary = 0)";

class SectionReader {
  readonly contents: GmshContents = { coordinates: [], elements: [], names: [] };
  readonly #words: Words;
  readonly #vertexOfNode = new Map<number, number>();
  /** The physical tags of each entity, for each dimension. */
  readonly #groupsOfEntity = [0, 1, 2, 3].map(() => new Map<number, number[]>());
  readonly #orders = new Map<CellType, number[]>();

  constructor(words: Words) {
    this.#words = words;
  }

  physicalNames(): void {
    const words = this.#words;
    for (let left = words.integer("the number of names"); left > 0; left--) {
      const ndim = words.integer("a dimension", 0, 3);
      const tag = this.#physicalTag();
      this.contents.names.push({ ndim, tag, name: words.restOfLine().replace(/^"(.*)"$/, "$1") });
    }
  }

  entities(): void {
    const words = this.#words;
    const counts = this.#groupsOfEntity.map(() => words.integer("a number of entities"));
    counts.forEach((count, ndim) => {
      for (let left = count; left > 0; left--) {
        const entity = words.integer("an entity");
        this.#skip(ndim === 0 ? 3 : 6, "a coordinate");
        const groups: number[] = [];
        for (let k = words.integer("a number of physical tags"); k > 0; k--) groups.push(this.#physicalTag());
        if (ndim > 0) this.#skip(words.integer("a number of bounding entities"), "a bounding entity");
        this.#groupsOfEntity[ndim].set(entity, groups);
      }
    });
  }

  /** Format 2.2. */
  nodeList(): void {
    for (let left = this.#words.integer("the number of nodes", 0, MAX_VERTICES); left > 0; left--) {
      this.#nodeNumber();
      this.#position();
    }
  }

  /** Format 4.1. */
  nodeBlocks(): void {
    const words = this.#words;
    const blockCount = words.integer("the number of blocks");
    this.#skip(3, "the number and range of the nodes");
    for (let block = 0; block < blockCount; block++) {
      const ndim = words.integer("a dimension", 0, 3);
      words.integer("an entity");
      const parameters = ndim * words.integer("the flag for parameters", 0, 1);
      const count = words.integer("a number of nodes");
      for (let k = 0; k < count; k++) this.#nodeNumber();
      for (let k = 0; k < count; k++) {
        this.#position();
        this.#skip(parameters, "a parameter");
      }
    }
  }

  /** Format 2.2. */
  elementList(): void {
    const words = this.#words;
    for (let left = words.integer("the number of elements", 0, MAX_FILE_ELEMENTS); left > 0; left--) {
      words.integer("an element's number");
      const type = this.#elementType();
      const tagCount = words.integer("a number of tags");
      const group = tagCount > 0 ? this.#physicalTag() : 0;
      const entity = tagCount > 1 ? words.number("an entity") : 0;
      this.#skip(tagCount - 2, "a partition");
      this.#element(type, entity, group === 0 ? [] : [group]);
    }
  }

  /** Format 4.1. */
  elementBlocks(): void {
    const words = this.#words;
    const blockCount = words.integer("the number of blocks");
    this.#skip(3, "the number and range of the elements");
    for (let block = 0; block < blockCount; block++) {
      const ndim = words.integer("a dimension", 0, 3);
      const entity = words.integer("an entity");
      const type = this.#elementType();
      const groups = this.#groupsOfEntity[ndim].get(entity) ?? [];
      for (let left = words.integer("a number of elements"); left > 0; left--) {
        words.integer("an element's number");
        this.#element(type, entity, groups);
      }
    }
  }

  #skip(count: number, what: string): void {
    for (let k = 0; k < count; k++) this.#words.number(what);
  }

  /** The sign only gives an orientation. */
  #physicalTag(): number {
    return Math.abs(this.#words.integer("a physical tag", -MAX_TAG, MAX_TAG));
  }

  #nodeNumber(): void {
    const node = this.#words.integer("a node's number");
    const vertex = this.#vertexOfNode.size;
    if (this.#vertexOfNode.has(node)) throw this.#words.error(`node ${node} is given twice`);
    if (vertex === MAX_VERTICES) throw this.#words.error(`there are more than ${MAX_VERTICES} nodes`);
    this.#vertexOfNode.set(node, vertex);
  }

  #position(): void {
    for (let axis = 0; axis < 3; axis++) this.contents.coordinates.push(this.#words.number("a coordinate"));
  }

  #elementType(): CellType | undefined {
    const code = this.#words.integer("an element type");
    if (code === POINT || TYPES.has(code)) return TYPES.get(code);
    throw this.#words.error(
      `Gmsh's element type ${code} is none of ${[...TYPES.values()].join(", ")}; mesh without prisms and pyramids, ` +
        "at a lower order, or with Mesh.SecondOrderIncomplete = 1 for hexahedra of order 2",
    );
  }

  #element(type: CellType | undefined, entity: number, groups: readonly number[]): void {
    if (type && !this.#orders.has(type)) this.#orders.set(type, nodeOrder(type));
    const order = type ? this.#orders.get(type)! : [0];
    const vertices = order.slice();
    for (const place of order) {
      const node = this.#words.integer("a node's number");
      const vertex = this.#vertexOfNode.get(node);
      if (vertex === undefined) throw this.#words.error(`an element has node ${node}, which $Nodes does not give`);
      vertices[place] = vertex;
    }
    const count = this.contents.elements.push({ type, ndim: type ? cellKind(type).ndim : 0, vertices, entity, groups });
    if (count > MAX_FILE_ELEMENTS) throw this.#words.error(`there are more than ${MAX_FILE_ELEMENTS} elements`);
  }
}

/** Reads the header, and says whether nodes and elements come in blocks. */
function readFormat(words: Words): boolean {
  let first = words.next();
  while (first === "$Comments") {
    words.skipPast("$EndComments");
    first = words.next();
  }
  if (first !== "$MeshFormat") throw words.error(`a Gmsh mesh starts with $MeshFormat, not ${describe(first)}`);
  const version = words.number("the version");
  if (version !== 4.1 && Math.floor(version) !== 2) {
    throw words.error(`the format is ${version}, but must be 2.2 or 4.1; save it with -format msh41`);
  }
  if (words.integer("the file type") !== 0) throw words.error(BINARY_ADVICE);
  words.integer("the data size");
  words.expect("$EndMeshFormat");
  return version === 4.1;
}

/** Reads the sections that describe the mesh, and passes over the others. */
export function readSections(caller: string, text: string): GmshContents {
  const words = new Words(caller, text);
  const inBlocks = readFormat(words);
  const reader = new SectionReader(words);
  const readers = new Map([
    ["$PhysicalNames", reader.physicalNames],
    ["$Entities", reader.entities],
    ["$Nodes", inBlocks ? reader.nodeBlocks : reader.nodeList],
    ["$Elements", inBlocks ? reader.elementBlocks : reader.elementList],
  ]);
  for (let section = words.next(); section !== ""; section = words.next()) {
    if (!section.startsWith("$")) {
      throw words.error(`expected a section such as $Nodes, but found ${describe(section)}`);
    }
    if (section === "$PartitionedEntities") {
      throw words.error("the mesh is partitioned; save it whole, or as format 2.2");
    }
    const end = `$End${section.slice(1)}`;
    const read = readers.get(section);
    if (read) {
      read.call(reader);
      words.expect(end);
    } else words.skipPast(end);
  }
  if (!reader.contents.elements.some(({ type }) => type)) {
    throw new ParseError(
      `${caller}: the file has no cells; once there are physical groups, Gmsh saves only what is in one`,
    );
  }
  return reader.contents;
}
