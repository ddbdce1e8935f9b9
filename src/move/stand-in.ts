import { cached } from "../analysis/compiler/cache.js";
import { isInstanceOf, withBaseClasses } from "../analysis/compiler/heritage.js";
import { isMethod, type Member, nameOf, type Owner, ownerOf } from "../analysis/compiler/member.js";
import { acrossFiles, indexOf } from "../analysis/compiler/name-index.js";
import { callsIn, literalsWith, membersNamed, nodesIn } from "../analysis/compiler/nodes.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind } from "../analysis/compiler/reference.js";
import { membersAt } from "../analysis/compiler/site.js";
import { type Access, lastNameOf, unwrap } from "../analysis/compiler/syntax.js";
import {
  instanceTypeOf,
  isAny,
  isCallable,
  membersOf,
  ownersOfType,
  partsOf,
  typeAt,
} from "../analysis/compiler/types.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { unseenFilesWith } from "../analysis/uses/disk.js";
import { filesHolding } from "../analysis/uses/holders.js";
import { ts } from "../typescript.js";

/** Whether anything but a real instance is used as the class, and so would lack a new method. */
export function hasStandIn(project: Project, host: ts.ClassLikeDeclaration, query: string): boolean {
  return [isFaked, isDoubledLoosely, isMockedAsModule, isDoubledUnseen].some((test) => test(project, host, query));
}

function isParsed(node: ts.Node): boolean {
  return ts.isCallExpression(node) && lastNameOf(node.expression) === "parse";
}

function disguisesIn(file: ts.SourceFile): ts.Expression[] {
  const casts = nodesIn<ts.AssertionExpression>(
    file,
    ts.SyntaxKind.AsExpression,
    ts.SyntaxKind.TypeAssertionExpression,
  );
  return [...casts.filter(({ type }) => !ts.isConstTypeReference(type)), ...callsIn(file).filter(isParsed)];
}

/** The classes that a literal, parsed data or another class's instance is passed off as, by a cast or through `any`. */
function fakedBy(project: Project, disguise: ts.Expression): Owner[] {
  const value = unwrap(disguise);
  const declared = declarationBehind(project, value);
  const source =
    declared && ts.isVariableDeclaration(declared) && declared.initializer ? unwrap(declared.initializer) : value;
  const isMadeUp = ts.isObjectLiteralExpression(source) || isParsed(source);
  if (!isMadeUp && !ts.isNewExpression(source)) return [];
  const type = typeAt(project, disguise);
  const target = isAny(type) ? project.checker.getContextualType(disguise) : type;
  const isReal = (owner: Owner): boolean =>
    isMadeUp ? !isAny(type) && ts.isCallExpression(disguise) : isInstanceOf(project, typeAt(project, source), owner);
  const owners = (target ? partsOf(project, target) : []).flatMap(ownersOfType);
  return owners.filter((owner) => !isReal(owner)).flatMap((owner) => withBaseClasses(project, owner));
}

const fakedIn = cached((project, file: ts.SourceFile) => disguisesIn(file).flatMap((each) => fakedBy(project, each)));

function isFaked(project: Project, host: ts.ClassLikeDeclaration): boolean {
  return [...filesHolding(project, host)].some((file) => fakedIn(project, file).includes(host));
}

/** What the literals with a member of this name are taken for. One given up to `any` or `never` could end up anywhere. */
const literalsTakenAs = cached((project, query: string): { isLoose: boolean; methods: Set<Member> } => {
  const taken = { isLoose: false, methods: new Set<Member>() };
  for (const literal of literalsWith(project, query).filter(ts.isObjectLiteralExpression)) {
    const expected = project.checker.getContextualType(literal);
    if (!expected) continue;
    if (expected.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) {
      taken.isLoose ||= !ts.isCallExpression(literal.parent);
    }
    const declarations = partsOf(project, expected).flatMap((part) => part.getProperty(query)?.declarations ?? []);
    for (const method of declarations.filter(isMethod)) taken.methods.add(method);
  }
  return taken;
});

/** A loose literal with the query, or one that is made a `Partial<>` of the class. */
function isDoubledLoosely(project: Project, host: ts.ClassLikeDeclaration, query: string): boolean {
  const { isLoose, methods } = literalsTakenAs(project, query);
  return isLoose || membersOf(project, host).some((member) => methods.has(member));
}

const classesInLiterals = acrossFiles(
  indexOf(
    (file) => nodesIn<ts.ClassExpression>(file, ts.SyntaxKind.ClassExpression),
    ({ parent }) => (ts.isPropertyAssignment(parent) ? nameOf(parent) : []),
  ),
);

/** `vi.mock("./cart.js", () => ({ Cart: class { … } }))`. */
function isMockedAsModule(project: Project, host: ts.ClassLikeDeclaration, query: string): boolean {
  return classesInLiterals(project, nameOf(host)).some(
    (mock) => mock !== host && mock.members.some((member) => nameOf(member) === query),
  );
}

/** A file that the program lacks has a literal with the query: as a function, or beside the class's name. */
function isDoubledUnseen(project: Project, host: ts.ClassLikeDeclaration, query: string): boolean {
  const key = `[{,]\\s*(?:get |async )?${query.replace(/\W/g, ".")}\\s*`;
  const [asFunction, asAnything] = [
    new RegExp(`${key}(?:\\([^()]*\\)\\s*\\{|:\\s*(?:async|function|\\(|\\w+\\.\\w+\\())`),
    new RegExp(`${key}[:(]`),
  ];
  return unseenFilesWith(project, host.getSourceFile(), query, "members").some(
    ({ text }) => asFunction.test(text) || (text.includes(labelOfOwner(host)) && asAnything.test(text)),
  );
}

/**
 * Whether an unrelated class has all that is used here, or a literal all that is sure to be, so that a cast or an
 * injector could pass it off as the host.
 */
export function hasLookalike(project: Project, host: Owner, uses: readonly Access[], sure: readonly Access[]): boolean {
  const method = [...sure, ...uses].find((use) => membersAt(project, use).some(isMethod));
  if (!method) return false;
  const hasAll = (other: ts.Node): boolean => {
    const type = ts.isClassLike(other)
      ? instanceTypeOf(project, other)
      : ts.isObjectLiteralExpression(other) && typeAt(project, other);
    return (
      !!type &&
      (ts.isClassLike(other) || !sure.includes(method) ? uses : sure).every((use) => {
        const property = type.getProperty(lastNameOf(use));
        const given = property && project.checker.getTypeOfSymbol(property);
        return given && (use !== method || isAny(given) || isCallable(project, given));
      })
    );
  };
  const isUnrelated = (other: Owner): boolean =>
    !withBaseClasses(project, other).includes(host) && !withBaseClasses(project, host).includes(other);
  const classes = membersNamed(project, lastNameOf(method)).flatMap((member) => ownerOf(member) ?? []);
  return [...classes.filter(isUnrelated), ...literalsWith(project, lastNameOf(method))].some(hasAll);
}
