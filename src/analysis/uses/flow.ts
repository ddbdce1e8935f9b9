import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isInstanceOf } from "../compiler/heritage.js";
import type { Member } from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { casesOf, isPrimitive, isThisType, ownersOfType, partsOf, typeArgumentsOf } from "../compiler/types.js";

/** How far into properties, parameters and type arguments a flow is followed. */
const MOST_DEPTH = 8;

/** What the flows between types demand of members. */
export interface Ties {
  /** Another type needs the member. */
  readonly needed: Set<Member>;
  /** Something that is no instance of the member's class stands in for one. */
  readonly imitated: Set<Member>;
  /** The least depth at which each flow has been followed. */
  readonly followed: Map<ts.Type, Map<ts.Type, number>>;
}

export const tiesOf = cached((): Ties => ({ needed: new Set(), imitated: new Set(), followed: new Map() }));

/** Records what it takes for a value of type `source` to be used as a `target`. */
export function flow(
  project: Project,
  source: ts.Type,
  target: ts.Type | undefined,
  path: readonly ts.Type[] = [],
): void {
  if (!target || source === target || path.length > MOST_DEPTH) return;
  const targets = casesOf(project, target).filter((each) => !isPrimitive(each));
  for (const from of targets.length > 0 ? casesOf(project, source) : []) {
    if (isPrimitive(from) || targets.includes(from)) continue;
    const isSubtype = (to: ts.Type): boolean =>
      ownersOfType(to).some((owner) => ts.isClassLike(owner) && isInstanceOf(project, from, owner));
    const base = targets.length > 1 && targets.find(isSubtype);
    for (const to of (base ? [base] : targets).flatMap((each) => tsutils.intersectionConstituents(each))) {
      if (from === to || !isNew(project, from, to, path)) continue;
      const isOpaque =
        isSubtype(to) || isSameGeneric(from, to) || [from, to].every((each) => isLibraryInstance(project, each));
      (isOpaque ? flowArguments : flowStructure)(project, from, to, [...path, from]);
    }
  }
}

function isNew(project: Project, from: ts.Type, to: ts.Type, path: readonly ts.Type[]): boolean {
  // A generic type can give ever new instances of itself.
  if (path.filter((each) => each.getSymbol() && each.getSymbol() === from.getSymbol()).length > 2) return false;
  const { followed } = tiesOf(project);
  const depths = followed.get(from) ?? new Map<ts.Type, number>();
  if ((depths.get(to) ?? Infinity) <= path.length) return false;
  followed.set(from, depths.set(to, path.length));
  return true;
}

function isSameGeneric(from: ts.Type, to: ts.Type): boolean {
  return tsutils.isTypeReference(from) && tsutils.isTypeReference(to) && from.target === to.target;
}

function isLibraryInstance(project: Project, type: ts.Type): boolean {
  const isLibraryOwner = (owner: ts.Node): boolean => !ts.isTypeLiteralNode(owner) && isLibrary(project, owner);
  return project.checker.isTupleType(type) || ownersOfType(type).some(isLibraryOwner);
}

/** Which argument meets which, and in which direction, is not told; `flowStructure` drops the pairs that cannot be. */
function flowArguments(project: Project, from: ts.Type, to: ts.Type, path: readonly ts.Type[]): void {
  const { checker } = project;
  const inherited = (type: ts.Type): readonly ts.Type[] => (isSameGeneric(from, to) ? [] : (type.getBaseTypes() ?? []));
  const sources = [from, ...inherited(from)]
    .flatMap((type) => typeArgumentsOf(project, type))
    .filter((type) => !isThisType(type));
  const targets = typeArgumentsOf(project, to).filter((type) => !isThisType(type));
  for (const [index, source] of sources.entries()) {
    for (const target of isSameGeneric(from, to) ? targets.slice(index, index + 1) : targets) {
      flow(project, source, target, path);
      // A `Map<K, V>` is an `Iterable<[K, V]>`.
      if (checker.isTupleType(target)) {
        typeArgumentsOf(project, target).forEach((each) => flow(project, source, each, path));
      }
      if (!checker.isTypeAssignableTo(source, target)) flow(project, target, source, path);
    }
  }
}

function flowStructure(project: Project, from: ts.Type, to: ts.Type, path: readonly ts.Type[]): void {
  const { checker } = project;
  if (
    !to.getProperties().every((wanted) => wanted.flags & ts.SymbolFlags.Optional || propertyOf(project, from, wanted))
  ) {
    return;
  }
  for (const wanted of to.getProperties()) {
    const given = propertyOf(project, from, wanted);
    tie(project, from, to, given, wanted);
    if (given) flow(project, checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted), path);
  }
  for (const { type } of checker.getIndexInfosOfType(to)) {
    for (const given of from.getProperties()) flow(project, checker.getTypeOfSymbol(given), type, path);
    for (const given of checker.getIndexInfosOfType(from)) flow(project, given.type, type, path);
  }
  for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
    for (const given of checker.getSignaturesOfType(from, kind)) {
      for (const wanted of checker.getSignaturesOfType(to, kind)) flowSignature(project, given, wanted, path);
    }
  }
}

/** By the escaped name, which symbol-keyed and `#` members have too. */
function propertyOf({ checker }: Project, type: ts.Type, wanted: ts.Symbol): ts.Symbol | undefined {
  if (!/^(?:__|#)/.test(wanted.name)) return checker.getPropertyOfType(type, wanted.name);
  return type.getProperties().find((each) => each.escapedName === wanted.escapedName);
}

function tie(project: Project, from: ts.Type, to: ts.Type, given: ts.Symbol | undefined, wanted: ts.Symbol): void {
  const { needed, imitated } = tiesOf(project);
  const isShared = given?.declarations?.[0] !== undefined && given.declarations[0] === wanted.declarations?.[0];
  const isInstance = (type: ts.Type): boolean => partsOf(project, type).some((part) => ownersOfType(part).length > 0);
  if (!isShared) given?.declarations?.forEach((member) => needed.add(member));
  if (isShared && (isInstance(from) || !isInstance(to))) return;
  // `{ name }` given as a `Partial<Person>` sets the member rather than imitates it.
  if (isInstance(to) || given) {
    wanted.declarations?.forEach((member) => (isInstance(to) ? imitated : needed).add(member));
  }
}

export function flowSignature(
  project: Project,
  given: ts.Signature,
  wanted: ts.Signature,
  path: readonly ts.Type[] = [],
): void {
  const typeOf = (symbol: ts.Symbol): ts.Type => project.checker.getTypeOfSymbol(symbol);
  flow(project, given.getReturnType(), wanted.getReturnType(), path);
  if (given.thisParameter && wanted.thisParameter) {
    flow(project, typeOf(wanted.thisParameter), typeOf(given.thisParameter), path);
  }
  for (let index = 0; index < Math.max(given.parameters.length, wanted.parameters.length); index += 1) {
    const [taken, passed] = [typeTakenAt(project, given, index), typeTakenAt(project, wanted, index)];
    if (!taken || !passed) break;
    flow(project, passed, taken, path);
    // Methods compare their parameters both ways.
    if (!project.checker.isTypeAssignableTo(passed, taken)) flow(project, taken, passed, path);
  }
}

export function typeTakenAt({ checker }: Project, signature: ts.Signature, index: number): ts.Type | undefined {
  const { parameters } = signature;
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  const declaration = parameter?.valueDeclaration;
  if (!parameter) return undefined;
  const type = checker.getTypeOfSymbol(parameter);
  if (declaration && ts.isParameter(declaration) && declaration.dotDotDotToken) return type.getNumberIndexType();
  return index < parameters.length ? type : undefined;
}
