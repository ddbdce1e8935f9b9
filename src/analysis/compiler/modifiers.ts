// What the modifiers of a declaration say, or the tags that stand for them in JavaScript.
import { ts, tsutils } from "../../typescript.js";
import { tagOf } from "./jsdoc.js";
import { type Member, nameOf } from "./member.js";
import { isJavaScript } from "./syntax.js";

export function isStatic(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

/** A name that starts with `_` counts as private too. */
export function isPublic(member: Member): boolean {
  return (
    !/^[_#]/.test(nameOf(member)) &&
    !hasModifier(member, ts.SyntaxKind.PrivateKeyword) &&
    !hasModifier(member, ts.SyntaxKind.ProtectedKeyword) &&
    !tagOf(member, "private") &&
    !tagOf(member, "protected")
  );
}

export function isReadonly(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) || (isJavaScript(member) && !!tagOf(member, "readonly"));
}

export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}

export function isAmbient(node: ts.Node): boolean {
  const isDeclared = (each: ts.Node): boolean => hasModifier(each, ts.SyntaxKind.DeclareKeyword);
  return node.getSourceFile().isDeclarationFile || ts.findAncestor(node, isDeclared) !== undefined;
}

/** The `declare module "name"` that the node is in. */
export function ambientModuleAround(node: ts.Node): ts.ModuleDeclaration | undefined {
  const module = ts.findAncestor(node, ts.isModuleDeclaration);
  return !module || ts.isStringLiteral(module.name) ? module : ambientModuleAround(module.parent);
}

export function isAbstract(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.AbstractKeyword);
}

/** A private or protected member makes its class nominal: no object literal or other class is assignable to it. */
export function isNominal(member: Member): boolean {
  return (
    (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
    nameOf(member).startsWith("#")
  );
}

export function isOptional(member: ts.Node): boolean {
  return !!(member as Partial<ts.TypeElement>).questionToken;
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && tsutils.includesModifier(node.modifiers, kind);
}
