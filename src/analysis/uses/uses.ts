import { ts } from "../../typescript.js";
import { append, cached } from "../cache.js";
import { overriddenBy, overridesOf } from "../heritage.js";
import { declarationsOf, type Member, nameOf } from "../member.js";
import { membersAt, receiverOf } from "../message.js";
import { acrossFiles, indexOf, nodesIn, type Site, sitesIn } from "../outline.js";
import type { Project } from "../project.js";
import { isConst, referentOf } from "../reference.js";
import { keyOf, wrapped } from "../syntax.js";
import { casesOf, isPrimitive, typeAt } from "../types.js";

const sitesByNameIn = indexOf(sitesIn, (site) => keyOf(site)?.text ?? "");
const sitesNamed = acrossFiles(sitesByNameIn);

/** Which sites matter to the change at hand. The others are never shown to the checker. */
export type Concern = (project: Project, site: Site) => boolean;

export const EVERY_SITE: Concern = () => true;

/** Every site of one name is resolved once, however many classes have a member of that name. */
const resolverFor = cached((_, concern: Concern) =>
  cached((project, name: string) => {
    const byMember = new Map<Member, Site[]>();
    let hasUnresolved = false;
    for (const site of sitesNamed(project, name).filter((each) => concern(project, each))) {
      const members = membersAt(project, site);
      for (const member of members) append(byMember, member, site);
      hasUnresolved ||= members.length === 0 && !isDictionary(project, receiverOf(site));
    }
    return { byMember, hasUnresolved };
  }),
);

/** An instance of a class fits an index signature only if that is of `any`. */
function isDictionary(project: Project, receiver: ts.Node): boolean {
  const cases = casesOf(project, typeAt(project, receiver));
  return cases.every((type) => ((type.getStringIndexType()?.flags ?? ts.TypeFlags.Any) & ts.TypeFlags.Any) === 0);
}

/** Where the program names the member or an override of it. */
export function usesOf(project: Project, member: Member, concern = EVERY_SITE): Site[] {
  const { byMember } = resolverFor(project, concern)(project, nameOf(member));
  const members = [...declarationsOf(project, member), ...overridesOf(project, member)];
  return [...new Set(members.flatMap((each) => byMember.get(each) ?? []))];
}

const usesByFile = cached((_, file: ts.SourceFile) =>
  cached((project, name: string) => {
    const byMember = new Map<Member, Site[]>();
    for (const site of sitesByNameIn(file).get(name) ?? []) {
      for (const member of membersAt(project, site))
        [member, ...overriddenBy(project, member)].forEach((each) => append(byMember, each, site));
    }
    return byMember;
  }),
);

/** The same in one file, which is quicker to learn. */
export function usesIn(project: Project, file: ts.SourceFile, member: Member): readonly Site[] {
  return namesakesIn(file, member).length > 0
    ? (usesByFile(project, file)(project, nameOf(member)).get(member) ?? [])
    : [];
}

/** The sites in one file that have the member's name, whatever they turn out to mean. */
export function namesakesIn(file: ts.SourceFile, member: Member): readonly Site[] {
  return sitesByNameIn(file).get(nameOf(member)) ?? [];
}

/** Strings and `typeof a.b`: where a member can be named without being accessed. */
const mentionsNamed = acrossFiles(
  indexOf(
    (file) => [
      ...nodesIn<ts.StringLiteralLike>(file, ts.SyntaxKind.StringLiteral, ts.SyntaxKind.NoSubstitutionTemplateLiteral),
      ...nodesIn<ts.QualifiedName>(file, ts.SyntaxKind.QualifiedName).map(({ right }) => right),
    ],
    ({ text }) => text,
  ),
);

const isNamedAsKey = cached((project, name: string): boolean =>
  mentionsNamed(project, name).some((node) => {
    if (!ts.isStringLiteralLike(node)) return false;
    const { parent } = wrapped(node);
    // These keep the literal's type, which can then be used as a key anywhere.
    const isConstant =
      ts.isEnumMember(parent) ||
      (ts.isVariableDeclaration(parent) && isConst(parent)) ||
      !!ts.findAncestor(node, (each) => ts.isAsExpression(each) && ts.isConstTypeReference(each.type));
    if (isConstant || ts.isLiteralTypeNode(parent)) return true;
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InKeyword) return true;
    if (ts.isElementAccessExpression(parent)) return false;
    const isHolder = (argument: ts.Expression): boolean =>
      !ts.isLiteralExpression(argument) &&
      casesOf(project, typeAt(project, argument)).some((type) => !isPrimitive(type) && type.getProperty(name));
    if (ts.isCallExpression(parent) && parent.arguments.some(isHolder)) return true;
    // A parameter of type `keyof T` expects the literal itself, and `Reflect.get` a `PropertyKey`.
    const expected = project.checker.getContextualType(node);
    const isKey = (type: ts.Type): boolean =>
      type.isStringLiteral() ? type.value === name : !!(type.flags & ts.TypeFlags.ESSymbol);
    return !!expected && (casesOf(project, expected).some(isKey) || !!(expected.flags & ts.TypeFlags.Instantiable));
  }),
);

/** Whether the member may be meant by something that is no plain use: a site on `any`, a key in a string, a `typeof`. */
export function isNamedLoosely(project: Project, member: Member, concern: Concern): boolean {
  const name = nameOf(member);
  return (
    resolverFor(project, concern)(project, name).hasUnresolved ||
    isNamedAsKey(project, name) ||
    mentionsNamed(project, name).some(
      (node) => ts.isIdentifier(node) && referentOf(project, node)?.declarations?.includes(member),
    )
  );
}
