import { describe, MAX_ELEMENTS, ParseError } from "../core/mod.ts";
import { readBytes, TEXT_LIMIT } from "../file_access/mod.ts";
import { decodeText, type FileContents } from "./_decoding.ts";
import { WordReader } from "./_word_reader.ts";

/** An undirected graph in compressed form, with vertices numbered from 0. */
export interface MetisGraph {
  /** The number of vertices. */
  vertexCount: number;
  /** The number of edges. Each appears twice in `adjncy`, once from each end. */
  edgeCount: number;
  /** The neighbours of vertex v are `adjncy[xadj[v]]` up to, but excluding, `adjncy[xadj[v + 1]]`. */
  xadj: Int32Array;
  /** The neighbours of every vertex in turn. */
  adjncy: Int32Array;
  /** The number of weights on each vertex: 1 unless the file says otherwise. */
  constraintCount: number;
  /** `constraintCount` weights for each vertex in turn, if the file has them. */
  vertexWeights?: Int32Array;
  /** The weight of the edge to each entry of `adjncy`, if the file has them. */
  edgeWeights?: Int32Array;
  /** Each vertex's size, which measures the cost of communicating it, if the file has them. */
  vertexSizes?: Int32Array;
}

const MAX_WEIGHT = 2 ** 31 - 1;

/** The graph that the header declares, with its arrays still zero. */
function readHeader(reader: WordReader): MetisGraph {
  const header = reader.words() ?? [], [vertices, edges, format = "0", constraints = "0"] = header;
  const vertexCount = reader.integer("the number of vertices", vertices, 0, MAX_ELEMENTS);
  const edgeCount = reader.integer("the number of edges", edges, 0, MAX_ELEMENTS / 2);
  if (header.length > 4) throw reader.error(`the header must have 2 to 4 fields, but has ${header.length}`);
  if (!/^[01]{1,3}$/.test(format)) {
    throw reader.error(`the format must be 1 to 3 binary digits, but is ${describe(format)}`);
  }
  const [sized, weighted, edgeWeighted] = [...format.padStart(3, "0")].map((digit) => digit === "1");
  const constraintCount = reader.integer("the number of vertex weights", constraints, 0, weighted ? MAX_ELEMENTS : 1) ||
    1;
  // Each vertex takes at least a line end, and each number a digit and a blank.
  if (Math.max(vertexCount * (weighted ? constraintCount : 1), 4 * edgeCount) > reader.remaining + 1) {
    throw reader.error(`the file is too short for its ${vertexCount} vertices and ${edgeCount} edges`);
  }
  return {
    vertexCount,
    edgeCount,
    xadj: new Int32Array(vertexCount + 1),
    adjncy: new Int32Array(2 * edgeCount),
    constraintCount,
    ...weighted && { vertexWeights: new Int32Array(vertexCount * constraintCount) },
    ...edgeWeighted && { edgeWeights: new Int32Array(2 * edgeCount) },
    ...sized && { vertexSizes: new Int32Array(vertexCount) },
  };
}

function readVertices(reader: WordReader, graph: MetisGraph): void {
  const { vertexCount, edgeCount, xadj, adjncy, constraintCount, vertexWeights, edgeWeights, vertexSizes } = graph;
  const lastListedBy = new Int32Array(vertexCount).fill(-1);
  let p = 0;
  for (let v = 0; v < vertexCount; v++) {
    // An isolated last vertex is a blank line, whose line end an editor may have dropped.
    const words = reader.words(true) ?? (v === vertexCount - 1 && p === adjncy.length ? [] : undefined);
    if (!words) throw reader.error(`the file ends after ${v} of its ${vertexCount} vertices`);
    let k = 0;
    if (vertexSizes) vertexSizes[v] = reader.integer("the vertex size", words[k++], 0, MAX_WEIGHT);
    for (let c = 0; vertexWeights && c < constraintCount; c++) {
      vertexWeights[v * constraintCount + c] = reader.integer("a vertex weight", words[k++], 0, MAX_WEIGHT);
    }
    for (; k < words.length; p++) {
      const u = reader.integer("a neighbour", words[k++], 1, vertexCount) - 1;
      if (u === v) throw reader.error(`vertex ${v + 1} lists itself; a blank line counts as a vertex`);
      if (lastListedBy[u] === v) throw reader.error(`vertex ${v + 1} lists vertex ${u + 1} twice`);
      if (p === adjncy.length) {
        throw reader.error(`there are more than the ${edgeCount} edges that the header declares`);
      }
      lastListedBy[u] = v;
      adjncy[p] = u;
      if (edgeWeights) edgeWeights[p] = reader.integer("an edge weight", words[k++], 1, MAX_WEIGHT);
    }
    xadj[v + 1] = p;
  }
  if (reader.words()) {
    throw reader.error(`the file goes on after its ${vertexCount} vertices; a blank line counts as one`);
  }
  if (p < adjncy.length) {
    throw reader.error(
      `the header declares ${edgeCount} edges, which take ${2 * edgeCount} neighbours, but ${p} are listed`,
    );
  }
}

/** Requires each edge to be listed from both ends, with one weight. It takes linear time, by transposing the lists. */
function checkUndirected(caller: string, { vertexCount, xadj, adjncy, edgeWeights }: MetisGraph): void {
  const firstIncoming = new Int32Array(vertexCount).fill(-1), nextIncoming = new Int32Array(adjncy.length);
  const origin = new Int32Array(adjncy.length), position = new Int32Array(vertexCount).fill(-1);
  for (let v = 0; v < vertexCount; v++) {
    for (let p = xadj[v]; p < xadj[v + 1]; p++) {
      origin[p] = v;
      nextIncoming[p] = firstIncoming[adjncy[p]];
      firstIncoming[adjncy[p]] = p;
    }
  }
  for (let v = 0; v < vertexCount; v++) {
    for (let p = xadj[v]; p < xadj[v + 1]; p++) position[adjncy[p]] = p;
    for (let p = firstIncoming[v]; p >= 0; p = nextIncoming[p]) {
      const u = origin[p], back = position[u];
      if (back < xadj[v]) {
        throw new ParseError(`${caller}: vertex ${u + 1} lists vertex ${v + 1}, which does not list it`);
      }
      if (edgeWeights && edgeWeights[p] !== edgeWeights[back]) {
        throw new ParseError(
          `${caller}: the edge between vertices ${u + 1} and ${v + 1} weighs both ${edgeWeights[p]} and ${
            edgeWeights[back]
          }`,
        );
      }
    }
  }
}

function parse(caller: string, source: FileContents): MetisGraph {
  const reader = new WordReader(caller, decodeText(caller, source).text), graph = readHeader(reader);
  readVertices(reader, graph);
  checkUndirected(caller, graph);
  return graph;
}

/**
 * Parses a METIS graph file, with its vertex sizes, vertex weights and edge weights if it has them. The file and the
 * error messages number vertices from 1; the result numbers them from 0.
 *
 * @throws {ParseError} if the file is malformed, or has a loop, a repeated edge or an edge listed from one end only.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseMetisGraph } from "@sauro/sci/io";
 * const { xadj, adjncy } = parseMetisGraph("3 2\n2\n1 3\n2\n");
 * assert.deepEqual([[...xadj], [...adjncy]], [[0, 1, 3, 4], [1, 0, 2, 1]]);
 * ```
 */
export function parseMetisGraph(source: FileContents): MetisGraph {
  return parse("parseMetisGraph", source);
}

/** Reads a METIS graph file; see {@linkcode parseMetisGraph}. */
export async function readMetisGraph(path: string | URL): Promise<MetisGraph> {
  return parse("readMetisGraph", await readBytes("readMetisGraph", path, TEXT_LIMIT));
}
