// What the modifiers of a declaration say.
import { ts, tsutils } from "../../typescript.js";
import { tagOf } from "./jsdoc.js";
import { type Member, nameOf } from "./member.js";
import { isJavaScript } from "./syntax.js";

export function isStatic(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

/** Whether the author means it to be public. A leading `_`, `@private` and `@protected` say otherwise in any language. */
export function isPublic(member: Member): boolean {
  if (isNominal(member) || nameOf(member).startsWith("_")) return false;
  return !tagOf(member, "private") && !tagOf(member, "protected");
}

/** JavaScript has no such modifier, so there the compiler honours the tag. */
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
  const flags = ts.getCombinedModifierFlags(member);
  return (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 || nameOf(member).startsWith("#");
}

export function isOptional(member: ts.Node): boolean {
  return !!(member as Partial<ts.TypeElement>).questionToken;
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && tsutils.includesModifier(node.modifiers, kind);
}
