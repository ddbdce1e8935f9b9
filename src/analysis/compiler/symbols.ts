// Resolves names to their declarations, and finds the references to a local name.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { isAccess, isAfterDot, keyOf, lastNameOf, receiverOf, type Site } from "./access.js";
import { isBuiltIn, isLibrary } from "./library.js";
import type { Member } from "./member.js";
import { isReadonly } from "./modifiers.js";
import { cached, type Project } from "./project.js";
import { hasBody, overloadsOf, signatureOf } from "./signature.js";
import { byPosition, enclosingFunction, isThisKeyword, isWritten, unwrap } from "./syntax.js";
import { namesContainer, nonNullableTypeOf, typeAt } from "./types.js";
import { findAll } from "./walk.js";

/** The symbol that a name has in its scope, and as a value in `{ name }`. */
export function bindingOf({ checker }: Project, name: ts.Node): ts.Symbol | undefined {
  const isShorthand = ts.isShorthandPropertyAssignment(name.parent) && name.parent.name === name;
  return isShorthand ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name);
}

export function throughImports({ checker }: Project, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The symbol that a name refers to, through imports. */
export const referentOf = cached((project, name: ts.Node): ts.Symbol | undefined => {
  const symbol = bindingOf(project, name);
  return symbol && throughImports(project, symbol);
});

/** The declaration of the variable, function or class that an identifier names, through imports. */
export function declarationBehind(project: Project, node: ts.Node): ts.Declaration | undefined {
  return ts.isIdentifier(node) ? referentOf(project, node)?.valueDeclaration : undefined;
}

export function isConst(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Constant) !== 0;
}

export function isReassigned(project: Project, variable: ts.NamedDeclaration): boolean {
  return !isConst(variable) && referencesTo(project, variable).some(isWritten);
}

/** Where a variable, parameter, function, class or import is named in its own file, its declaration aside. */
export const referencesTo = cached((project, declaration: ts.NamedDeclaration): ts.Identifier[] => {
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name)) return [];
  const scope = enclosingFunction(declaration) ?? declaration.getSourceFile();
  const isReference = (each: ts.Identifier): boolean =>
    declarationBehind(project, each) === declaration || !!bindingOf(project, each)?.declarations?.includes(declaration);
  const namesakes = identifiersIn(project, scope).get(name.text) ?? [];
  return namesakes.filter((each) => each !== name && isReference(each));
});

const identifiersIn = cached((_, scope: ts.Node) => {
  const byName = new Map<string, ts.Identifier[]>();
  for (const identifier of findAll(scope, ts.isIdentifier)) {
    if (!isAfterDot(identifier)) append(byName, identifier.text, identifier);
  }
  return byName;
});

/** Whether both expressions name the same thing by the same path, such as `this.order` or `cart.getOwner()`. */
export function isSameReference(project: Project, one: ts.Expression, other: ts.Expression): boolean {
  const [a, b] = [unwrap(one), unwrap(other)];
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) {
    return a.text === b.text && referentOf(project, a) === referentOf(project, b);
  }
  if (isAccess(a) && isAccess(b)) {
    const isSameKey =
      ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b)
        ? isSameReference(project, a.argumentExpression, b.argumentExpression)
        : keyOf(a)?.text === keyOf(b)?.text;
    return isSameKey && isSameReference(project, a.expression, b.expression);
  }
  if (ts.isCallExpression(a) && ts.isCallExpression(b)) {
    const isGetter = a.arguments.length + b.arguments.length === 0 && /^get/.test(lastNameOf(a.expression));
    return isGetter && isSameReference(project, a.expression, b.expression);
  }
  if (ts.isLiteralExpression(a) && ts.isLiteralExpression(b)) return a.text === b.text;
  return isThisKeyword(a) && isThisKeyword(b);
}

/** The symbol of `name`, or of the member in `object.name`. */
export function symbolBehind(project: Project, expression: ts.Expression): ts.Symbol | undefined {
  const inner = unwrap(expression);
  return isAccess(inner) ? propertyAt(project, inner) : referentOf(project, inner);
}

/** The member that a site names. Looking it up in the receiver's type is cheaper than `getSymbolAtLocation`. */
export function propertyAt(project: Project, site: Site): ts.Symbol | undefined {
  const { checker } = project;
  const key = keyOf(site);
  if (!key || ts.isPrivateIdentifier(key)) return key && referentOf(project, key);
  const type = typeAt(project, receiverOf(site));
  const symbol = checker.getPropertyOfType(checker.getApparentType(nonNullableTypeOf(project, type)), key.text);
  return symbol && throughImports(project, symbol);
}

/**
 * The symbol's declarations in source order, since the checker's order for a union depends on what was linted before.
 * After `export * as rates`, `shop.rates` is declared by a whole file, which is no member.
 */
export function membersBehind(symbol: ts.Symbol | undefined): readonly Member[] {
  return (symbol?.declarations ?? []).filter((each) => !ts.isSourceFile(each)).sort(byPosition);
}

/** Whether the call is of a function or method in TypeScript's libs, and one of these names if any are given. */
export function callsBuiltIn(project: Project, node: ts.Node, names = /./): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    names.test(lastNameOf(node.expression)) &&
    isBuiltIn(project, symbolBehind(project, node.expression))
  );
}

/** The method or function that a call runs: the resolved overload, or one for each member of a union. */
export const calleesOf = cached((project, call: ts.CallExpression): Member[] => {
  const overloads = overloadsOf(membersBehind(symbolBehind(project, call.expression)).filter(signatureOf));
  const isOverloaded = new Set(overloads.map((overload) => overload.parent)).size < overloads.length;
  // Resolving an overload is costly, and no rule cares which of a library's overloads is meant.
  if (!isOverloaded || overloads.some((overload) => isLibrary(project, overload))) return overloads;
  const resolved = project.checker.getResolvedSignature(call)?.declaration;
  return overloads.filter((overload) => overload === resolved);
});

/** `new Map()` and its like. By the constructor's name, which spares the checker the arguments. */
export function makesContainer(project: Project, creation: ts.NewExpression): boolean {
  return namesContainer(project, symbolBehind(project, creation.expression));
}

/** A function or method, and not a variable or field that may come to hold another. */
export function isFixedFunction(declaration: ts.Declaration): boolean {
  const isFixed = isReadonly(declaration) || (ts.isVariableDeclaration(declaration) && isConst(declaration));
  return ts.isFunctionLike(declaration) || (isFixed && hasBody(signatureOf(declaration)));
}
