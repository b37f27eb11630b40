import { inferSchema, initParser } from "udsv";
import { ParseError } from "../core/mod.ts";
import { readBytes } from "../files/mod.ts";
import { Table } from "./table.ts";

/** Parses UTF-8 CSV whose first line names the columns. */
export function parseCsv(source: string | Uint8Array): Table {
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  if (text.trim() === "") throw new ParseError("parseCsv: the input is empty");
  const schema = inferSchema(text);
  return new Table(schema.cols.map((column) => column.name), initParser(schema).stringArrs<string[]>(text));
}

/** Reads a CSV file; see {@linkcode parseCsv}. */
export async function readCsv(path: string | URL): Promise<Table> {
  return parseCsv(await readBytes("readCsv", path));
}
