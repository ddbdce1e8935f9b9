// Members and their owners. An owner is the class, interface or type literal that declares a member.
import { ts } from "../../typescript.js";
import { tagOf } from "./jsdoc.js";
import { cached, type Project } from "./project.js";

export type Owner = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** One declaration of a method, accessor or field. A named function counts too, and has no owner. */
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

function symbolOf(project: Project, declaration: ts.Declaration): ts.Symbol | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  return name ? project.checker.getSymbolAtLocation(name) : project.checker.getTypeAtLocation(declaration).getSymbol();
}

/** All declarations of the same member: its overloads, or its getter and its setter. */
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
