// The parts of a workbook that its sheets refer to (ECMA-376, part 1, §18).

import { ArgumentError, describe, ParseError } from "../../core/mod.ts";
import type { ZipArchive } from "../../file_access/mod.ts";
import { kindOfFormat, type NumberKind } from "./_serial_dates.ts";
import { attribute, scanXml, unescapeXml, type XmlHandler } from "./_xml.ts";

const MAX_SHARED_STRINGS = 2 ** 24;

/** What is needed to read one sheet. */
export interface SheetContext {
  /** The sheet's file in the archive. */
  file: string;
  sharedStrings: readonly string[];
  /** What each cell style shows a number as. */
  styles: readonly NumberKind[];
  startsIn1904: boolean;
}

interface Relationship {
  /** The last word of its type, such as "worksheet". */
  type: string;
  file: string;
}

interface Sheet {
  name: string;
  file: string;
  isHidden: boolean;
}

/** Gathers the runs of a string, without the pronunciations that Japanese text has beside them. */
export class RichText implements XmlHandler {
  #text = "";
  #isPhonetic = false;

  open(name: string, _attributes: string, text: string): void {
    if (name === "rPh") this.#isPhonetic = true;
    if (name === "t" && !this.#isPhonetic) this.#text += unescapeXml(text);
  }

  close(name: string): void {
    if (name === "rPh") this.#isPhonetic = false;
  }

  /** The text since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

/** The files that a file refers to, by identifier. The archive itself is the file "". */
async function readRelationships(
  caller: string,
  archive: ZipArchive,
  owner: string,
): Promise<Map<string, Relationship>> {
  const folder = owner.slice(0, owner.lastIndexOf("/") + 1);
  const listing = `${folder}_rels/${owner.slice(folder.length)}.rels`;
  const relationships = new Map<string, Relationship>();
  if (!archive.names.includes(listing)) return relationships;
  await scanXml(caller, archive, listing, {
    open(name, attributes): void {
      if (name !== "Relationship") return;
      const target = unescapeXml(attribute(attributes, "Target") ?? "");
      const type = attribute(attributes, "Type")?.split("/").at(-1) ?? "";
      const file = target.startsWith("/") ? target.slice(1) : folder + target;
      relationships.set(attribute(attributes, "Id") ?? "", { type, file });
    },
  });
  return relationships;
}

function fileOfType(relationships: ReadonlyMap<string, Relationship>, type: string): string | undefined {
  return [...relationships.values()].find((relationship) => relationship.type === type)?.file;
}

async function readSharedStrings(caller: string, archive: ZipArchive, file: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  await scanXml(caller, archive, file, {
    open: (name, attributes, content) => text.open(name, attributes, content),
    close(name): void {
      text.close(name);
      if (name !== "si" || strings.push(text.take()) <= MAX_SHARED_STRINGS) return;
      throw new ParseError(`${caller}: the workbook is over the limit of ${MAX_SHARED_STRINGS} different texts`);
    },
  });
  return strings;
}

async function readStyles(caller: string, archive: ZipArchive, file: string): Promise<NumberKind[]> {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  // Both kinds of element occur in other lists too, where they mean something else.
  let list = "";
  await scanXml(caller, archive, file, {
    open(name, attributes): void {
      if (name === "numFmts" || name === "cellXfs") list = name;
      const id = Number(attribute(attributes, "numFmtId") ?? 0);
      if (list === "cellXfs" && name === "xf") formats.push(id);
      if (list === "numFmts" && name === "numFmt") {
        codes.set(id, unescapeXml(attribute(attributes, "formatCode") ?? ""));
      }
    },
    close(name): void {
      if (name === list) list = "";
    },
  });
  return formats.map((id) => kindOfFormat(id, codes.get(id)));
}

function chooseSheet(caller: string, sheets: readonly Sheet[], choice: string | number | undefined): Sheet {
  if (sheets.length === 0) throw new ParseError(`${caller}: the workbook has no worksheet`);
  if (choice === undefined) return sheets.find(({ isHidden }) => !isHidden) ?? sheets[0];
  const sheet = typeof choice === "number" ? sheets[choice] : sheets.find(({ name }) => name === choice);
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => describe(name)).join(", ");
  throw new ArgumentError(`${caller}: there is no sheet ${describe(choice)}; the sheets are ${names}`);
}

/** Finds a sheet by its name or its place, or else the first that is visible. */
export async function openSheet(
  caller: string,
  archive: ZipArchive,
  choice: string | number | undefined,
): Promise<SheetContext> {
  const workbook = fileOfType(await readRelationships(caller, archive, ""), "officeDocument");
  if (!workbook?.endsWith(".xml")) {
    const isArrays = archive.names.some((name) => name.endsWith(".npy"));
    const remedy = isArrays ? "use readNpz" : "extract it, or save it as .xlsx";
    throw new ParseError(`${caller}: the input is a zip archive, but not an .xlsx workbook; ${remedy}`);
  }
  const parts = await readRelationships(caller, archive, workbook);
  const sheets: Sheet[] = [];
  let startsIn1904 = false;
  await scanXml(caller, archive, workbook, {
    open(name, attributes): void {
      if (name === "workbookPr") startsIn1904 ||= ["1", "true"].includes(attribute(attributes, "date1904") ?? "");
      const part = name === "sheet" ? parts.get(attribute(attributes, "id") ?? "") : undefined;
      if (part?.type !== "worksheet") return;
      const isHidden = (attribute(attributes, "state") ?? "visible") !== "visible";
      sheets.push({ name: unescapeXml(attribute(attributes, "name") ?? ""), file: part.file, isHidden });
    },
  });
  const { file } = chooseSheet(caller, sheets, choice);
  const stringsFile = fileOfType(parts, "sharedStrings");
  const stylesFile = fileOfType(parts, "styles");
  archive.checkUnpackedSize([file, stringsFile, stylesFile].filter((name) => name !== undefined));
  return {
    file,
    sharedStrings: stringsFile ? await readSharedStrings(caller, archive, stringsFile) : [],
    styles: stylesFile ? await readStyles(caller, archive, stylesFile) : [],
    startsIn1904,
  };
}
