import { ts, tsutils } from "../../typescript.js";
import { realImplementationsOf } from "../compiler/heritage.js";
import { isBuiltIn, isLibrary } from "../compiler/library.js";
import type { Owner } from "../compiler/member.js";
import { isAbstract } from "../compiler/modifiers.js";
import { type Project, recursive } from "../compiler/project.js";
import { instanceTypeOf, isCallable, isPrimitive, ownersOfType, typeArgumentsOf, typeAt } from "../compiler/types.js";

/**
 * A generic class that keeps values of its type parameter, as a stack or a registry does. It is treated as `Map` is.
 */
export const isToleratedContainer: (project: Project, owner: Owner) => boolean = recursive(
  { onCycle: false },
  (project, owner) => {
    if (!project.settings.tolerate.includes("containers")) return false;
    if (ts.isInterfaceDeclaration(owner) && owner.typeParameters) {
      const classes = realImplementationsOf(project, owner);
      return classes.length > 0 && classes.every((each) => isToleratedContainer(project, each));
    }
    // `abstract class Repository<T>` is a base for domain classes, and no container.
    if (!ts.isClassLike(owner) || isAbstract(owner)) return false;
    const parameters = ts.getEffectiveTypeParameterDeclarations(owner).map((each) => typeAt(project, each));
    if (parameters.length === 0) return false;
    const isParameter = (type: ts.Type): boolean =>
      tsutils.unionConstituents(type).some((each) => parameters.includes(each));
    // `{ value: T }`, as in a cache's `Map<string, { value: T }>`.
    const isEntry = (type: ts.Type): boolean =>
      !isCallable(project, type) &&
      type.getProperties().some((each) => isParameter(project.checker.getTypeOfSymbol(each)));
    const keeps = (type: ts.Type, depth: number): boolean =>
      depth < MOST_NESTED &&
      elementsOf(project, type).some(
        (each) => isParameter(each) || keeps(each, depth + 1) || (!isCollection(project, each) && isEntry(each)),
      );
    return instanceTypeOf(project, owner)
      .getProperties()
      .some((each) => each.flags & ts.SymbolFlags.Property && keeps(project.checker.getTypeOfSymbol(each), 0));
  },
);

/** `Map<string, T[]>` is two deep. The limit also ends a type that holds itself. */
const MOST_NESTED = 3;

/** An array, a tuple, a map, a set, a dictionary or a tolerated container. */
export function isCollection(project: Project, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (isBuiltIn(project, symbol) && /(?:Map|Set|Array)$/.test(symbol.name)) return true;
  const owners = ownersOfType(type);
  if (isPrimitive(type) || owners.some((owner) => isLibrary(project, owner))) return false;
  if (owners.some((owner) => isToleratedContainer(project, owner))) return true;
  return project.checker.isTupleType(type) || project.checker.getIndexInfosOfType(type).length > 0;
}

function elementsOf(project: Project, type: ts.Type): ts.Type[] {
  return tsutils
    .unionConstituents(type)
    .filter((each) => isCollection(project, each))
    .flatMap((each) => [...typeArgumentsOf(project, each), each.getStringIndexType() ?? []].flat());
}
