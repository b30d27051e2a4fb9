// The library's surface, from its types. In a place, `(1)` is a call's first argument, `()` its result and `<1>` a type argument.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { ROOT } from "../../data/paths.js";
import type { Fact } from "./facts.js";

const HOST = join(ROOT, "host");

function isOurs(symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((each) => resolve(each.getSourceFile().fileName).startsWith(HOST)) ?? false;
}

function isPublic(member: ts.Symbol): boolean {
  const declaration = member.valueDeclaration;
  if (!isOurs(member) || member.name.startsWith("#")) return false;
  if (member.getJsDocTags().some(({ name }) => name === "internal")) return false;
  return !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

class Walker {
  readonly facts = new Set<Fact>();
  /** Exported object types, which are described once, under their own names. */
  readonly names = new Map<ts.Type, string>();
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  describe(place: string, type: ts.Type, within: readonly ts.Type[] = []): void {
    const checker = this.#checker;
    const add = (value: string): unknown => this.facts.add(`${place}: ${value}`);
    const enter = (step: string, inner: ts.Type): void => this.describe(place + step, inner, [...within, type]);
    const name = this.names.get(type);
    if (name && name !== place) add(name);
    else if (within.includes(type)) add("recursive");
    else if (type.isUnion()) for (const member of type.types) enter("", member);
    else if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) add(checker.typeToString(type));
    else if (
      type.flags & ts.TypeFlags.Object &&
      !((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) &&
      !isOurs(type.symbol)
    ) {
      const kind =
        checker.isArrayLikeType(type) && !/^(Uint|Int|Float)/.test(type.symbol?.name) ? "array" : type.symbol?.name;
      add(kind);
      const isGeneric = /^(array|Promise|Iterable|Async\w+|Map|Set|ReadonlyMap)$/.test(kind);
      const inner = isGeneric ? checker.getTypeArguments(type as ts.TypeReference) : [];
      for (const [i, each] of inner.slice(0, /Map/.test(kind) ? 2 : 1).entries()) enter(`<${i + 1}>`, each);
    } else {
      for (const signature of type.getCallSignatures()) {
        signature.parameters.forEach((parameter, i) => {
          enter(`(${i + 1})`, checker.getTypeOfSymbol(parameter));
          const declaration = parameter.valueDeclaration as ts.ParameterDeclaration;
          if (declaration.initializer) this.facts.add(`${place}(${i + 1}): undefined`);
        });
        enter("()", signature.getReturnType());
      }
      for (const member of type.getProperties().filter(isPublic))
        enter(`.${member.name}`, checker.getTypeOfSymbol(member));
    }
  }
}

export function callFacts(): Set<Fact> {
  const { exports, bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.keys(exports).filter((key) => exports[key].types);
  const sourceOf = (key: string): string => join(HOST, exports[key].types.replace(/.*dist\/types\/(.*)\.d/, "$1"));
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const program = ts.createProgram(entries.map(sourceOf), ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options);
  const checker = program.getTypeChecker();
  const walker = new Walker(checker);
  for (const key of Object.keys(exports)) walker.facts.add(`package exports: ${key}`);
  for (const name of Object.keys(bin)) walker.facts.add(`package bin: ${name}`);

  const roots = entries.flatMap((key) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(key)) as ts.SourceFile) as ts.Symbol;
    return checker.getExportsOfModule(module).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isType = symbol.flags & ts.SymbolFlags.Type;
      const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
      // A class that is exported as a type alone is no value.
      const isValue =
        symbol.flags & ts.SymbolFlags.Value && !exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      walker.facts.add(`${isValue ? "values" : "types"} of hanpen${key.slice(1)}: ${exported.name}`);
      if (isType && type.flags & ts.TypeFlags.Object && isOurs(type.symbol)) walker.names.set(type, exported.name);
      return { name: exported.name, type };
    });
  });
  for (const { name, type } of roots) walker.describe(name, type);
  return walker.facts;
}
