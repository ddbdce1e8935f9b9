import { ts } from "../typescript.js";
import { append, cached, cachedSyntax } from "./cache.js";
import { familyOf, lineageOf } from "./heritage.js";
import { headOf, isNominal, isStatic, type Member, nameOf, type Owner, ownerOf } from "./member.js";
import { scriptsOf } from "./origin.js";
import { acrossFiles, membersNamed } from "./outline.js";
import type { Project } from "./project.js";
import { walk } from "./syntax.js";
import { instanceTypeOf } from "./types.js";

/**
 * The survey follows values to the types they are given, but types also meet in constraints, conditional types,
 * predicates and more ways than can be listed. So if some other type has the member and could stand for the class, or
 * the class for it, both must be named in plain annotations only.
 */
export function mayMeetLookalike(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  if (!owner) return true;
  const family = familyOf(project, owner);
  const { all, involved } = ownersWith(project, nameOf(member));
  const suspects = family.some((each) => isInvolved(project, each)) ? all : involved;
  return suspects.some((other) => family.some((kin) => areAlike(project, kin, other, owner)));
}

const ownersWith = cached((project, name: string): { all: Owner[]; involved: Owner[] } => {
  const isRequired = (member: Member): boolean =>
    !isStatic(member) && !isNominal(member) && !(member as Partial<ts.PropertySignature>).questionToken;
  const all = [
    ...new Set(
      membersNamed(project, name)
        .filter(isRequired)
        .flatMap((member) => ownerOf(member) ?? []),
    ),
  ];
  return { all, involved: all.filter((each) => isInvolved(project, each)) };
});

function areAlike(project: Project, kin: Owner, other: Owner, owner: Owner): boolean {
  if (lineageOf(project, other).includes(owner) || lineageOf(project, owner).includes(other)) return false;
  const fits = (source: Owner, target: Owner): boolean => {
    const [from, to] = [instanceTypeOf(project, source), instanceTypeOf(project, target)];
    const isMet = (wanted: ts.Symbol): boolean =>
      !!(wanted.flags & ts.SymbolFlags.Optional) ||
      (!wanted.declarations?.some(isNominal) && from.getProperty(wanted.name) !== undefined);
    return to.getProperties().every(isMet);
  };
  return fits(kin, other) || fits(other, kin);
}

/** Whether the type is named anywhere but in a plain annotation. */
const isInvolved = cached((project, owner: Owner): boolean => {
  const head = headOf(owner);
  if (ts.isTypeLiteralNode(head)) return !isPlainAnnotation(head);
  const name = nameOf(head);
  // JavaScript names types in comments, which the syntax tree leaves out.
  return involvementsOf(project, name).length > 0 || scriptsOf(project).some((file) => isNamedInComment(file, name));
});

function isNamedInComment({ text }: ts.SourceFile, name: string): boolean {
  return (
    text
      .match(/@(?:template|typedef|callback|satisfies|this)\b.*|@\w+ *\{.*[<(].*\}/g)
      ?.some((tag) => tag.includes(name)) ?? false
  );
}

const involvementsOf = acrossFiles(
  cachedSyntax((file: ts.SourceFile) => {
    const byName = new Map<string, ts.Node[]>();
    walk(file, (node) => {
      if (ts.isImportSpecifier(node) && node.propertyName) append(byName, node.propertyName.text, node);
      const name = ts.isTypeReferenceNode(node)
        ? node.typeName
        : ts.isImportTypeNode(node)
          ? node.qualifier
          : undefined;
      if (name && !isPlainAnnotation(node)) append(byName, ts.isIdentifier(name) ? name.text : name.right.text, node);
    });
    return byName;
  }),
);

/** `T`, `T[]` or `T | undefined`, as the whole type of a variable, field, parameter or result. */
function isPlainAnnotation(type: ts.Node): boolean {
  const outer = ts.isArrayTypeNode(type.parent) ? type.parent : type;
  const { parent } = ts.isUnionTypeNode(outer.parent) ? outer.parent : outer;
  if (ts.isParameter(parent) && nameOf(parent) === "this") return false;
  const isAnnotated =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isFunctionLike(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertySignature(parent);
  return isAnnotated && !ts.isIndexSignatureDeclaration(parent) && !ts.findAncestor(parent, ts.isTypeNode);
}
