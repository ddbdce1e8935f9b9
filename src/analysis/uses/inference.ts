// A type can depend on a member with no trace in the file's own annotations: the checker infers it from a call or a test.
import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { acrossImporters } from "../compiler/importers.js";
import { isTypeGuard, type Member, signatureOf } from "../compiler/member.js";
import { instanceTestsIn, libraryMembersNamed, membersNamed, nodesIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { referentOf, symbolBehind } from "../compiler/reference.js";
import { type Access, isAccess, lastNameOf, methodAccessOf, unwrap } from "../compiler/syntax.js";
import {
  casesOf,
  contentsOf,
  isContainer,
  isPrimitive,
  ownersOfType,
  presentTypeOf,
  typeAt,
  typeTestedBy,
} from "../compiler/types.js";
import { typeTakenAt } from "./flow.js";
import { combines, probes } from "./generic.js";
import { clashesAmong, clashesIn, membersOfType } from "./reflection.js";

type Call = ts.CallExpression | ts.NewExpression;

/** The members that a generic call looks at, or that a call or a narrowing puts into an intersection with a namesake. */
export const inferredAround = acrossImporters((project, file) => {
  const calls = nodesIn<Call>(file, ts.SyntaxKind.CallExpression, ts.SyntaxKind.NewExpression);
  return [
    ...calls.flatMap((call) => signaturesOf(project, call).flatMap((each) => inferredBy(project, call, each))),
    ...instanceTestsIn(file).flatMap((test) => {
      const tested = typeTestedBy(project, test);
      return tested ? narrowingClashes(project, test.left, tested) : [];
    }),
  ];
});

/** None for a method whose name is that of nothing that infers, which spares the checker most receivers. */
function signaturesOf(project: Project, call: Call): readonly ts.Signature[] {
  const callee = unwrap(call.expression);
  const isOfModule = (access: Access): boolean =>
    ts.isIdentifier(access.expression) &&
    ((referentOf(project, access.expression)?.flags ?? 0) & ts.SymbolFlags.Module) !== 0;
  const isWorthAsking = isAccess(callee)
    ? isOfModule(callee) || mayInfer(project, lastNameOf(callee))
    : ts.isIdentifier(callee);
  const symbol = isWorthAsking ? symbolBehind(project, callee) : undefined;
  const type = symbol && presentTypeOf(project, project.checker.getTypeOfSymbol(symbol));
  return (ts.isNewExpression(call) ? type?.getConstructSignatures() : type?.getCallSignatures()) ?? [];
}

const mayInfer = cached((project, name: string): boolean =>
  [...membersNamed(project, name), ...libraryMembersNamed(project, name)].some((member) => {
    const signature = signatureOf(member);
    return (
      isTypeGuard(member) ||
      (!!signature?.typeParameters && (probes(project, signature) || combines(project, signature)))
    );
  }),
);

function inferredBy(project: Project, call: Call, signature: ts.Signature): Member[] {
  const { declaration, typeParameters } = signature;
  if (!declaration || !typeParameters) return guardClashes(project, call, signature);
  const generic = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const sources = [
    ...(call.arguments ?? []).filter((_, at) => valuesIn(project, typeTakenAt(project, signature, at)).some(isOpen)),
    ...(call.typeArguments ?? []),
  ];
  const given = (): ts.Type[] => sources.flatMap((each) => valuesIn(project, typeAt(project, each)));
  const mixed = sources.length > 1 && combines(project, generic) ? given() : [];
  const givesIntersection = valuesIn(project, signature.getReturnType()).some((type) => type.isIntersection());
  const guard = project.checker.getTypePredicateOfSignature(signature) && project.checker.getResolvedSignature(call);
  return [
    ...(probes(project, generic) ? given().flatMap((type) => membersOfType(project, type)) : []),
    ...clashesAmong(project, mixed),
    ...(givesIntersection ? valuesIn(project, typeAt(project, call)).flatMap((type) => clashesIn(project, type)) : []),
    ...(guard ? guardClashes(project, call, guard) : []),
  ];
}

/** The type, what it holds if it is a built-in container, and what it gives if it is a function or a class. */
function valuesIn(project: Project, type: ts.Type | undefined): ts.Type[] {
  if (!type) return [];
  if (isContainer(project, type)) return contentsOf(project, type);
  const signatures = ownersOfType(type).some(ts.isClassLike)
    ? []
    : [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return [type, ...signatures.map((each) => each.getReturnType())];
}

/** `T`, or the like of `T | undefined` or `Partial<T>`. */
function isOpen(type: ts.Type): boolean {
  const isMapped = (each: ts.Type): boolean =>
    tsutils.isObjectType(each) && tsutils.isObjectFlagSet(each, ts.ObjectFlags.Mapped);
  return tsutils.typeConstituents(type).some((each) => each.flags & ts.TypeFlags.Instantiable || isMapped(each));
}

function guardClashes(project: Project, call: Call, signature: ts.Signature): Member[] {
  const { type, parameterIndex } = project.checker.getTypePredicateOfSignature(signature) ?? {};
  const tested = parameterIndex === undefined ? methodAccessOf(call)?.expression : call.arguments?.[parameterIndex];
  return type && tested ? narrowingClashes(project, tested, type) : [];
}

/** A value that is neither of the tested type nor a base of it is narrowed to an intersection of the two. */
function narrowingClashes(project: Project, value: ts.Node, tested: ts.Type): Member[] {
  const { checker } = project;
  const wanted = casesOf(project, tested).filter((each) => !isPrimitive(each));
  const cases = wanted.length > 0 ? casesOf(project, typeAt(project, value)) : [];
  return wanted.flatMap((target) => {
    const clashes = cases.flatMap((each) => clashesAmong(project, [each, target]));
    const isRelated = (each: ts.Type): boolean =>
      checker.isTypeAssignableTo(each, target) || checker.isTypeAssignableTo(target, each);
    return clashes.length === 0 || cases.some(isRelated) ? [] : clashes;
  });
}
