// Writes a line for every public name and member, with its type, to test/api/snapshot.txt. A test compares with that file.
// Usage: deno task api [--print]

import ts from "typescript";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };

/** Where the record is kept. */
const SNAPSHOT: URL = new URL("../../test/api/snapshot.txt", import.meta.url);

/** The record of release 7746179, which no task rewrites. */
const RELEASED: URL = new URL("../../test/api/released.txt", import.meta.url);

/** Types that the compiler spells by name or in full depending on the file that declares them, and the spelling kept. */
const SPELLINGS: Record<string, string> = {
  "TermValue<T extends readonly (infer Each)[] ? Each : T>": "AnyTermValue<T>",
  "Term = TermFunction |": "Term = TermFunction<unknown> |",
};

/** The compiler orders a union's literals as it first met them anywhere, so unrelated code can reorder them. */
function withSortedLiterals(line: string): string {
  return line.replace(/("[^"]*"|\b\d+)( \| ("[^"]*"|\d+\b))+/g, (union) => union.split(" | ").sort().join(" | "));
}

/** Gives each line that means the same as a released one that line's spelling. */
function keepSpellings(record: string): string {
  const releasedLines = Deno.readTextFileSync(RELEASED).split(/\r?\n/);
  const released = new Map(releasedLines.map((line) => [withSortedLiterals(line), line]));
  const exact = new Set(releasedLines);
  const respelt = Object.entries(SPELLINGS).reduce((text, [printed, kept]) => text.replaceAll(printed, kept), record);
  const original = record.split("\n");
  return respelt.split("\n").map((line, i) => {
    if (exact.has(original[i])) return original[i];
    return released.get(withSortedLiterals(line)) ?? line;
  }).join("\n");
}

const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

function isPublic(member: ts.Symbol): boolean {
  const declaration = member.valueDeclaration;
  if (!declaration || member.name.startsWith("#") || declaration.getSourceFile().fileName.includes("/typescript/")) {
    return false;
  }
  return !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function describeValue(checker: ts.TypeChecker, name: string, symbol: ts.Symbol): string[] {
  const type = checker.getTypeOfSymbol(symbol), calls = type.getCallSignatures();
  if (calls.length > 0) return calls.map((call) => name + checker.signatureToString(call, undefined, FLAGS));
  const fixed = symbol.flags & ts.SymbolFlags.Accessor
    ? !(symbol.flags & ts.SymbolFlags.SetAccessor)
    : ts.getCombinedModifierFlags(symbol.valueDeclaration!) & ts.ModifierFlags.Readonly;
  const optional = symbol.flags & ts.SymbolFlags.Optional ? "?" : "";
  return [`${name}${optional}: ${checker.typeToString(type, undefined, FLAGS)}${fixed ? " (read-only)" : ""}`];
}

function describeExport(checker: ts.TypeChecker, name: string, symbol: ts.Symbol, exported: Set<ts.Node>): string[] {
  // A member that comes from another public type is recorded there.
  const isOwn = ({ valueDeclaration }: ts.Symbol): boolean =>
    symbol.declarations!.includes(valueDeclaration!.parent as ts.Declaration) ||
    !exported.has(valueDeclaration!.parent);
  const members = (type: ts.Type, joint: string): string[] =>
    type.getProperties().filter(isPublic).filter(isOwn).flatMap((member) =>
      describeValue(checker, name + joint + checker.symbolToString(member), member)
    );
  const lines: string[] = [], { flags } = symbol;
  if (flags & ts.SymbolFlags.ValueModule) {
    // A namespace that is a subpath has a section of its own.
    lines.push(
      `${name} namespace`,
      ...`./${name}` in config.exports ? [] : members(checker.getTypeOfSymbol(symbol), "."),
    );
  }
  if (flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)) lines.push(...describeValue(checker, name, symbol));
  if (flags & ts.SymbolFlags.TypeAlias) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    lines.push(`${name} = ${checker.typeToString(type, undefined, FLAGS | ts.TypeFormatFlags.InTypeAlias)}`);
  }
  if (flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) {
    const type = checker.getDeclaredTypeOfSymbol(symbol),
      bases = (type.getBaseTypes() ?? []).map((base) => ` extends ${checker.typeToString(base)}`);
    lines.push(
      `${name} ${flags & ts.SymbolFlags.Class ? "class" : "interface"}${bases.join("")}`,
      ...members(type, "#"),
    );
    lines.push(
      ...type.getCallSignatures().map((call) => `${name}#${checker.signatureToString(call, undefined, FLAGS)}`),
    );
  }
  if (flags & ts.SymbolFlags.Class) {
    const statics = checker.getTypeOfSymbol(symbol);
    const callable = statics.getConstructSignatures().filter(({ declaration }) =>
      !declaration ||
      !(ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)
    );
    lines.push(
      ...callable.map((call) => `${name} new ${checker.signatureToString(call, undefined, FLAGS)}`),
      ...members(statics, "."),
    );
  }
  return lines;
}

/** The public API as text. */
function describeApi(): string {
  const entries = Object.entries(config.exports).map((
    [subpath, file],
  ) => [subpath, fileURLToPath(new URL(`../../${file}`, import.meta.url))]);
  const program = ts.createProgram(entries.map(([, file]) => file), {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const modules = entries.map(([, file]) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
  );
  const exported = new Set<ts.Node>(modules.flat().flatMap((symbol) => resolve(symbol).declarations ?? []));
  const record = modules.map((symbols, i) => {
    const lines = symbols.sort((a, b) => a.name < b.name ? -1 : 1).flatMap((symbol) =>
      describeExport(checker, symbol.name, resolve(symbol), exported)
    );
    return `## ${config.name}${entries[i][0].slice(1)}\n${lines.join("\n")}\n`;
  }).join("\n").replaceAll("<ArrayBufferLike>", "").replace(/(\?: .*) \| undefined/g, "$1");
  return keepSpellings(record);
}

if (Deno.args.includes("--print")) console.log(describeApi());
else await Deno.writeTextFile(SNAPSHOT, describeApi());
