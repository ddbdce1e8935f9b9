import { ts } from "../../typescript.js";
import { cached } from "./cache.js";
import type { Project } from "./project.js";
import { hasModifier, isFunctionValue, isJavaScript, unwrap } from "./syntax.js";
import { contains } from "./walk.js";

/** What declares members. */
export type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** One declaration of a method, accessor or field; or of a named function, which has a role too. */
export type Member = ts.Declaration;

export function isOwner(node: ts.Node): node is Owner {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
}

export function ownerOf(member: Member): Owner | undefined {
  if (isOwner(member.parent)) return member.parent;
  const isDeclaredWithin = ts.isParameterPropertyDeclaration(member, member.parent) || ts.isBinaryExpression(member);
  return isDeclaredWithin ? ts.findAncestor(member, ts.isClassLike) : undefined;
}

/** The alias that a type literal is, or is a part of. */
export function aliasOf(literal: ts.Node): ts.TypeAliasDeclaration | undefined {
  let { parent } = literal;
  while (ts.isUnionTypeNode(parent) || ts.isIntersectionTypeNode(parent) || ts.isParenthesizedTypeNode(parent)) {
    parent = parent.parent;
  }
  return ts.isTypeAliasDeclaration(parent) ? parent : undefined;
}

/** The node that carries an owner's name and tags: itself, its alias, or the variable given a class expression. */
export function headOf(owner: Owner): ts.Declaration {
  if (ts.isTypeLiteralNode(owner)) return aliasOf(owner) ?? owner;
  return !owner.name && ts.isVariableDeclaration(owner.parent) ? owner.parent : owner;
}

export function nameNodeOf(declaration: ts.Declaration): ts.Node {
  return ts.getNameOfDeclaration(declaration) ?? declaration;
}

/** The empty string for a computed name, or none. */
export function nameOf(declaration: ts.Declaration): string {
  const name = ts.getNameOfDeclaration(declaration);
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : "";
}

export function isStatic(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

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

export function tagOf(node: ts.Node, name: string): ts.JSDocTag | undefined {
  return tagsOf(node).find((tag) => tag.tagName.text === name);
}

/** The types in a class's `@implements` tags. The native backend keeps them under another name. */
export function implementsTagTypesOf(owner: Owner): ts.ExpressionWithTypeArguments[] {
  return tagsOf(owner)
    .filter(ts.isJSDocImplementsTag)
    .map((tag) => ("className" in tag ? (tag.className as typeof tag.class) : tag.class));
}

/** TypeScript's own `getJSDoc…` functions do not work on typescript-eslint's native backend. */
function tagsOf(node: ts.Node): readonly ts.JSDocTag[] {
  return ts.getJSDocTags(node).flatMap((found) => {
    if ((found as Partial<ts.JSDocTag>).tagName) return found;
    // That backend gives the whole comment here, untranslated. It translates the comment among its node's children.
    const commentOn = (each: ts.Node): ts.JSDoc | undefined =>
      each.getChildren().find((child): child is ts.JSDoc => ts.isJSDoc(child) && child.end === found.end);
    const { initializer } = node as Partial<ts.PropertyDeclaration>;
    const host = ts.findAncestor(initializer ?? node, (each) => commentOn(each) !== undefined);
    return (host && commentOn(host)?.tags) ?? [];
  });
}

/** The signature that a member is called by: its own, its function value's, or its function type's. */
export function signatureOf(member: Member): ts.SignatureDeclaration | undefined {
  if (ts.isFunctionLike(member)) return member;
  const { initializer, type } = member as Partial<ts.PropertyDeclaration>;
  const value = initializer && !ts.isParameter(member) ? unwrap(initializer) : undefined;
  if (value && isFunctionValue(value)) return value;
  return type && ts.isFunctionTypeNode(type) ? type : undefined;
}

/** A method, a function-valued field or a function. A class's field that only stores a callback is none. */
export function isMethod(member: Member): boolean {
  const signature = signatureOf(member);
  if (!signature || ts.isAccessor(signature)) return false;
  return !ts.isFunctionTypeNode(signature) || ts.isPropertySignature(member) || isAbstract(member);
}

export function isField(member: Member): boolean {
  return !isMethod(member) && !ts.isAccessor(member);
}

export function isAbstract(member: Member): boolean {
  return hasModifier(member, ts.SyntaxKind.AbstractKeyword);
}

function symbolOf(project: Project, declaration: ts.Declaration): ts.Symbol | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  return name ? project.checker.getSymbolAtLocation(name) : project.checker.getTypeAtLocation(declaration).getSymbol();
}

/** All that declare the same member: its overloads, or both its accessors. */
export const declarationsOf = cached((project, member: Member): readonly Member[] => {
  const declarations = symbolOf(project, member)?.declarations;
  return declarations?.includes(member) ? declarations : [member];
});

/** The tag on any of the member's declarations. */
export function memberTagOf(project: Project, member: Member, name: string): ts.JSDocTag | undefined {
  return declarationsOf(project, member)
    .map((each) => tagOf(each, name))
    .find(Boolean);
}

export function hasThisParameter(signature: ts.SignatureDeclaration): boolean {
  return signature.parameters.some((each) => nameOf(each) === "this");
}

/** Whether a parameter has the type `this` in it, and so takes something else in each subclass. */
export function takesThisType(member: Member): boolean {
  return signatureOf(member)?.parameters.some((each) => contains(each, ts.isThisTypeNode)) ?? false;
}

export type Implementation = ts.FunctionLikeDeclaration & { body: ts.Node };

export function hasBody(signature: ts.Node | undefined): signature is Implementation {
  return (signature as Partial<ts.FunctionLikeDeclaration> | undefined)?.body !== undefined;
}

/** The function that runs when the member is called or read, if its source is there. */
export function implementationOf(project: Project, member: Member): Implementation | undefined {
  const own = signatureOf(member);
  if (hasBody(own)) return own;
  const isOverload = ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member);
  return isOverload ? declarationsOf(project, member).map(signatureOf).find(hasBody) : undefined;
}

/** The declarations that callers see: not the implementation behind overloads, and not a setter. */
export function overloadsOf(declarations: readonly Member[]): Member[] {
  const isHidden = (member: Member): boolean =>
    hasBody(member) && declarations.some((other) => other.parent === member.parent && isBodiless(other));
  return declarations.filter((member) => !ts.isSetAccessor(member) && !isHidden(member));
}

function isBodiless(member: Member): boolean {
  return (ts.isMethodDeclaration(member) || ts.isFunctionDeclaration(member)) && !member.body;
}

/** The annotation of what a member gives, in TypeScript's syntax or JSDoc's. */
export function annotationOf(member: Member): ts.TypeNode | undefined {
  const signature = signatureOf(member);
  if (!signature) return (member as Partial<ts.PropertyDeclaration>).type;
  if (signature.type || !isJavaScript(member)) return signature.type;
  return tagsOf(signature).find(ts.isJSDocReturnTag)?.typeExpression?.type ?? ts.getJSDocReturnType(signature);
}

/** `x is T` or `asserts x`. */
export function isTypeGuard(member: Member): boolean {
  const annotation = annotationOf(member);
  return annotation !== undefined && ts.isTypePredicateNode(annotation);
}

/** A member that only real instances of its class can have. */
export function isNominal(member: Member): boolean {
  return (
    (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 ||
    nameOf(member).startsWith("#")
  );
}

/** One that is not optional, and so keeps other values from passing as an instance. */
export function keepsOthersOut(member: Member): boolean {
  return isNominal(member) && !(member as Partial<ts.PropertyDeclaration>).questionToken;
}
