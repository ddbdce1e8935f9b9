import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { declaresGlobals } from "../compiler/importers.js";
import { type Member, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { hasModifier } from "../compiler/syntax.js";
import { constraintOf, isPrimitive, ownersOfType, typeArgumentsOf } from "../compiler/types.js";

/** A generic type can give ever new instances of itself; this many of one are looked into. */
const MOST_INSTANCES = 50;

/** Whether another file can reach the member: its class is exported, or an instance is, by any path of types. */
export function isExposed(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  return (!!owner && isExported(owner)) || (exposedIn(project, member.getSourceFile())?.has(member) ?? true);
}

function isExported(node: ts.Node): boolean {
  const { parent } = node;
  return hasModifier(node, ts.SyntaxKind.ExportKeyword) && (ts.isSourceFile(parent) || isExported(parent.parent));
}

/** `undefined` for a file that declares globals. */
const exposedIn = cached((project, file: ts.SourceFile): Set<Member> | undefined => {
  const { checker } = project;
  const module = declaresGlobals(file) ? undefined : checker.getSymbolAtLocation(file);
  if (!module) return undefined;
  const symbols = new Set([module]);
  for (const symbol of symbols) {
    if (symbol.flags & ts.SymbolFlags.Alias) symbols.add(checker.getAliasedSymbol(symbol));
    else if (symbol.flags & ts.SymbolFlags.Module && symbol.declarations?.[0]?.getSourceFile() === file) {
      symbol.exports?.forEach((each) => symbols.add(each));
    }
  }
  symbols.delete(module);
  const types = new Set(
    [...symbols].flatMap((symbol) => [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)]),
  );
  const exposed = new Set<Member>();
  const instances = new Map<ts.Symbol | undefined, number>();
  for (const type of types) {
    const add = (each: ts.Type | undefined): void => void (each && types.add(each));
    add(type.getDefault());
    [
      ...tsutils.typeConstituents(constraintOf(project, type)),
      ...typeArgumentsOf(project, type),
      ...(type.aliasTypeArguments ?? []),
    ].forEach(add);
    const isForeign = ownersOfType(type).some(
      (owner) => !ts.isTypeLiteralNode(owner) && owner.getSourceFile() !== file,
    );
    const count = instances.get(type.getSymbol()) ?? 0;
    if (
      isPrimitive(type) ||
      !tsutils.isObjectType(type) ||
      isForeign ||
      checker.isTupleType(type) ||
      count > MOST_INSTANCES
    ) {
      continue;
    }
    instances.set(type.getSymbol(), count + 1);
    for (const property of type.getProperties()) {
      const declarations = property.declarations ?? [];
      if (
        declarations.some((each) => hasModifier(each, ts.SyntaxKind.PrivateKeyword)) ||
        property.name.startsWith("#")
      ) {
        continue;
      }
      declarations.forEach((each) => exposed.add(each));
      add(checker.getTypeOfSymbol(property));
    }
    checker.getIndexInfosOfType(type).forEach((info) => add(info.type));
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      const taken = [signature.thisParameter ?? [], signature.parameters]
        .flat()
        .map((each) => checker.getTypeOfSymbol(each));
      [
        signature.getReturnType(),
        checker.getTypePredicateOfSignature(signature)?.type,
        ...taken,
        ...(signature.typeParameters ?? []),
      ].forEach(add);
    }
  }
  return exposed;
});
