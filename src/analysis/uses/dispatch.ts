// Finds code that may call a method by a name that is known only at run time, and read its result.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import { hasBody, type Member, nameOf, type Owner, signatureOf } from "../compiler/member.js";
import { isLibrary, ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { declarationBehind, isConst, symbolBehind, throughConsts } from "../compiler/reference.js";
import { alternativesOf } from "../compiler/results.js";
import { callOf, enclosingFunction, isAccess, isWritten, unwrap, wrapped } from "../compiler/syntax.js";
import {
  casesOf,
  instanceTypeOf,
  isAny,
  isCallable,
  isContainer,
  isPrimitive,
  ownersOfType,
  partsOf,
  typeAt,
} from "../compiler/types.js";
import { isResultSeen } from "./callers.js";
import { computedIn, reflectedIn } from "./reflection.js";
import { sitesNamed } from "./uses.js";
import { placeOf } from "./world.js";

/** A method that is taken off its object has a `this` again only by these. They count if it is not plain what they call. */
const rebindingsOf = cached((project): ts.Node[] =>
  ["call", "apply", "bind"]
    .flatMap((name) => sitesNamed(project, name).filter(isAccess))
    .filter((site) => {
      const call = callOf(site);
      if (!call || !isResultSeen(project, site)) return false;
      const isReflect = ts.isIdentifier(site.expression) && site.expression.text === "Reflect";
      if (isReflect) return true;
      const variable = declarationBehind(project, site.expression);
      const aliased = variable && ts.isVariableDeclaration(variable) && isConst(variable) && variable.initializer;
      const declarations = symbolBehind(project, aliased || site.expression)?.declarations ?? [];
      const isKnown = declarations.some((each) => ts.isFunctionLike(each) || hasBody(signatureOf(each)));
      const type = typeAt(project, site.expression);
      return !isKnown && (isAny(type) || isCallable(project, type));
    }),
);

const dispatchIn = cached((project) => {
  const byClass = new Map<Owner, ts.Node>();
  const byName = new Map<string, ts.Node>();
  const byType = new Map<ts.Type, ts.Node>();
  const add = (receiver: ts.Node): void => {
    for (const type of typesOf(project, receiver)) {
      const [owner] = ownersOfType(type).filter((each) => ts.isClassLike(each) && !isLibrary(project, each));
      // A class in a function may be a mixin, and so extend any other.
      if (owner && enclosingFunction(owner)) byType.set(project.checker.getAnyType(), receiver);
      else if (owner) byClass.set(owner, receiver);
      else if (mayBeInstance(project, type)) byType.set(type, receiver);
    }
  };
  const mayBeCalled = (access: ts.Expression): boolean =>
    callOf(access) ? isResultSeen(project, wrapped(access)) : rebindingsOf(project).length > 0 && !isWritten(access);
  for (const file of ownFilesOf(project)) {
    reflectedIn(file).forEach(add);
    for (const access of computedIn(file).filter(mayBeCalled)) {
      const keys = casesOf(project, typeAt(project, unwrap(access.argumentExpression)));
      for (const key of keys) if (key.isStringLiteral()) byName.set(key.value, access);
      const isKnown = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike;
      if (!keys.every(({ flags }) => flags & isKnown)) add(access.expression);
    }
  }
  return { byClass, byName, byType };
});

/** Its types before any cast. None for a constant or a field that starts as a literal. */
function typesOf(project: Project, receiver: ts.Node): ts.Type[] {
  if (!ts.isExpression(receiver)) return partsOf(project, typeAt(project, receiver));
  return alternativesOf(throughConsts(project, receiver)).flatMap((value) => {
    const declaration = symbolBehind(project, value)?.valueDeclaration;
    const isFixed =
      declaration &&
      (ts.isPropertyDeclaration(declaration) || (ts.isVariableDeclaration(declaration) && isConst(declaration)));
    const start = isFixed ? declaration.initializer : value;
    return start && ts.isObjectLiteralExpression(unwrap(start)) ? [] : partsOf(project, typeAt(project, value));
  });
}

/** Not a primitive, a container, a literal, a module, a library's own object, nor a table of anything but functions. */
function mayBeInstance(project: Project, type: ts.Type): boolean {
  if (isPrimitive(type) || isContainer(project, type)) return isAny(type);
  const entry = type.getStringIndexType();
  if (entry) return (entry.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0 || isCallable(project, entry);
  const isLiteral = type.getSymbol()?.flags === ts.SymbolFlags.ObjectLiteral;
  const { flags = 0, name = "", declarations = [] } = type.getSymbol() ?? {};
  const isLibraryObject =
    flags & ts.SymbolFlags.Variable && name !== "Object" && declarations.some((each) => isLibrary(project, each));
  return !isLiteral && !isLibraryObject && !(flags & ts.SymbolFlags.Module);
}

/** The places that may reach any method of the class. */
const reachingClass = cached((project, owner: Owner): ts.Node[] => {
  const { byClass, byType } = dispatchIn(project);
  const classes = byClass.size + byType.size > 0 ? withSubclasses(project, owner) : [];
  const has = ({ flags, name }: ts.Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Optional) || classes.some((each) => instanceTypeOf(project, each).getProperty(name));
  return [
    ...classes.flatMap((each) => withBaseClasses(project, each)).flatMap((each) => byClass.get(each) ?? []),
    ...[...byType].flatMap(([type, node]) => (type.getProperties().every(has) ? node : [])),
  ];
});

/** A place that may do so to this method. Without an `owner` it is a literal's, which anything may list. */
export function dispatchOf(project: Project, member: Member, owner: Owner | undefined): string | undefined {
  const { byName, byType } = dispatchIn(project);
  const places = owner ? reachingClass(project, owner) : [...byType.values(), ...rebindingsOf(project)];
  return placeOf(project, [...places, byName.get(nameOf(member)) ?? []].flat());
}
