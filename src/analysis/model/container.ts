import { ts, tsutils } from "../../typescript.js";
import { recursive } from "../compiler/cache.js";
import { isAbstract, type Owner } from "../compiler/member.js";
import { isBuiltIn, isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { instanceTypeOf, isCallable, isPrimitive, ownersOfType, typeArgumentsOf, typeAt } from "../compiler/types.js";

/** A generic class that keeps values of its type parameter, as a stack or a registry does. It is treated as `Map` is. */
export const isToleratedContainer: (project: Project, owner: Owner) => boolean = recursive(false, (project, owner) => {
  // An abstract class is there to be made into one of the domain's.
  if (!project.settings.tolerate.includes("containers") || !ts.isClassLike(owner) || isAbstract(owner)) return false;
  const parameters = ts.getEffectiveTypeParameterDeclarations(owner).map((each) => typeAt(project, each));
  if (parameters.length === 0) return false;
  const isParameter = (type: ts.Type): boolean =>
    tsutils.unionConstituents(type).some((each) => parameters.includes(each));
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
});

/** `Map<string, T[]>` is two deep. The limit also ends a type that holds itself. */
const MOST_NESTED = 3;

/** An array, a tuple, a map, a set, a dictionary or a tolerated container. */
export function isCollection(project: Project, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  if (isBuiltIn(project, symbol) && /(?:Map|Set|Array)$/.test(symbol.name)) return true;
  if (ownersOfType(type).some((owner) => !isLibrary(project, owner) && isToleratedContainer(project, owner))) {
    return true;
  }
  if (isPrimitive(type) || ownersOfType(type).some((owner) => isLibrary(project, owner))) return false;
  return project.checker.isTupleType(type) || project.checker.getIndexInfosOfType(type).length > 0;
}

function elementsOf(project: Project, type: ts.Type): ts.Type[] {
  return tsutils
    .unionConstituents(type)
    .filter((each) => isCollection(project, each))
    .flatMap((each) => [...typeArgumentsOf(project, each), each.getStringIndexType() ?? []].flat());
}
