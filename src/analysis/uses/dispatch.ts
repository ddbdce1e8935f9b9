// Finds code that may call a method by a name that is known only at run time, and read its result.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { overridesOf, withSubclasses } from "../compiler/heritage.js";
import { isNominal, nameOf, type Owner } from "../compiler/member.js";
import { ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import {
  declarationBehind,
  isConst,
  isFixedFunction,
  isThis,
  symbolBehind,
  throughConsts,
} from "../compiler/reference.js";
import { alternativesOf } from "../compiler/results.js";
import {
  callOf,
  enclosingFunction,
  hasOperator,
  isAccess,
  isWritten,
  lastNameOf,
  unwrap,
  wrapped,
} from "../compiler/syntax.js";
import {
  casesOf,
  instanceTypeOf,
  isAny,
  isCallable,
  isPrimitive,
  ownersOfType,
  partsOf,
  typeAt,
} from "../compiler/types.js";
import { isResultSeen } from "./callers.js";
import { computedIn, overwrittenAround, reflectedIn } from "./reflection.js";
import { isAssignedByName, sitesNamed } from "./uses.js";
import { placeOf } from "./world.js";

const MAY_BE_FUNCTION = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Instantiable;
const REBINDS = ["call", "apply", "bind"];

/** These give a `this` to a method that was taken off its object. They count if it is not plain what they call. */
const rebindingsOf = cached((project): ts.Node[] =>
  REBINDS.flatMap((name) => sitesNamed(project, name).filter(isAccess)).filter((site) => {
    const call = callOf(site);
    if (!call || !isResultSeen(project, site)) return false;
    const isReflect = ts.isIdentifier(site.expression) && site.expression.text === "Reflect";
    if (isReflect) return true;
    const variable = declarationBehind(project, site.expression);
    const aliased = variable && ts.isVariableDeclaration(variable) && isConst(variable) && variable.initializer;
    const declarations = symbolBehind(project, aliased || site.expression)?.declarations ?? [];
    const isKnown = !REBINDS.includes(lastNameOf(site.expression)) && declarations.some(isFixedFunction);
    const type = typeAt(project, site.expression);
    return !isKnown && (isAny(type) || isCallable(project, type));
  }),
);

/** The types on which it may happen, each with a place. */
const dispatchIn = cached((project): Map<ts.Type, ts.Node> => {
  const isKnown = ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike;
  const listsMethods = ["getOwnPropertyNames", "ownKeys"].some((name) => sitesNamed(project, name).length > 0);
  const mayBeMethod = ({ expression, argumentExpression }: ts.ElementAccessExpression): boolean => {
    const key = throughConsts(project, argumentExpression);
    const isBuilt = ts.isTemplateExpression(key) || hasOperator(key, ts.SyntaxKind.PlusToken);
    return isBuilt || isThis(project, expression) || listsMethods || rebindingsOf(project).length > 0;
  };
  const mayBeCalled = (access: ts.ElementAccessExpression): boolean =>
    (callOf(access) ? isResultSeen(project, wrapped(access)) : !isWritten(access) && mayBeMethod(access)) &&
    !casesOf(project, typeAt(project, unwrap(access.argumentExpression))).every(({ flags }) => flags & isKnown);
  const receivers = ownFilesOf(project).flatMap((file) => [
    ...reflectedIn(file),
    ...computedIn(file).flatMap((access) => (mayBeCalled(access) ? access.expression : [])),
  ]);
  return new Map(receivers.flatMap((receiver) => typesOf(project, receiver).map((type) => [type, receiver])));
});

/** The types of a receiver before any cast, as far as an instance may have them. */
function typesOf(project: Project, receiver: ts.Node): ts.Type[] {
  // Where a call needs a cast or gives `any`, the type of its receiver does not tell what it is.
  const isUntypedCall =
    ts.isExpression(receiver) &&
    !!callOf(receiver.parent) &&
    !isThis(project, receiver) &&
    (ts.isAssertionExpression(unwrap(receiver).parent) || isAny(typeAt(project, receiver.parent)));
  if (isUntypedCall && !isTable(project, unwrap(receiver))) return [project.checker.getAnyType()];
  const values = ts.isExpression(receiver) ? alternativesOf(throughConsts(project, receiver)) : [receiver];
  const types = values.flatMap((value) => (isTable(project, value) ? [] : partsOf(project, typeAt(project, value))));
  return types.flatMap((type) => {
    // A class in a function may be a mixin, and so extend any other.
    if (ownersOfType(type).some((owner) => ts.isClassLike(owner) && enclosingFunction(owner))) {
      return project.checker.getAnyType();
    }
    const entry = type.getStringIndexType();
    const mayHoldMethods = !entry || entry.flags & MAY_BE_FUNCTION || isCallable(project, entry);
    return isAny(type) || (!isPrimitive(type) && mayHoldMethods) ? type : [];
  });
}

/** An object literal, or a constant or a field that stays one. */
function isTable(project: Project, value: ts.Node): boolean {
  const declaration = ts.isExpression(value) ? symbolBehind(project, value)?.valueDeclaration : undefined;
  const isFixed =
    declaration &&
    ((ts.isPropertyDeclaration(declaration) &&
      !isAssignedByName(project, nameOf(declaration)) &&
      overridesOf(project, declaration).length === 0 &&
      !overwrittenAround(project, declaration.getSourceFile()).has(declaration)) ||
      (ts.isVariableDeclaration(declaration) && isConst(declaration)));
  const literal = isFixed && declaration.initializer ? unwrap(declaration.initializer) : value;
  return (
    ts.isObjectLiteralExpression(literal) &&
    !isAny(typeAt(project, value)) &&
    !literal.properties.some((each) => nameOf(each) === "__proto__")
  );
}

/** A place that may do so to the methods of a class. A type that has nothing in common with the class is another's. */
export const dispatchOn = cached((project, owner: Owner | undefined): string | undefined => {
  const fits = (type: ts.Type): boolean => {
    const names = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const isShared = (each: Owner): boolean =>
      type.getProperties().some(({ name }) => instanceTypeOf(project, each).getProperty(name));
    return (
      !owner ||
      !!type.getStringIndexType() ||
      names.every(({ declarations }) => declarations?.some(isNominal)) ||
      withSubclasses(project, owner).some(isShared)
    );
  };
  const places = [...dispatchIn(project)].flatMap(([type, node]) => (fits(type) ? node : []));
  // Without a class it is a literal, and anything may list the methods of that.
  return placeOf(project, owner ? places : [...places, ...rebindingsOf(project)]);
});
