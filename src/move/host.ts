import { ancestorsOf, withSubclasses } from "../analysis/compiler/heritage.js";
import { isAmbient, isMethod, type Member, nameOf, type Owner, ownerOf } from "../analysis/compiler/member.js";
import { libraryMembersNamed, membersNamed } from "../analysis/compiler/nodes.js";
import { isBuiltInNode, isLibrary } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import { enclosingFunction, isJavaScript } from "../analysis/compiler/syntax.js";
import {
  constraintOf,
  instanceTypeOf,
  isNullishType,
  ownersOfType,
  typeArgumentsOf,
  typeAt,
} from "../analysis/compiler/types.js";
import { stringsWith } from "../analysis/uses/strings.js";
import { isAssignedByName } from "../analysis/uses/uses.js";
import { isTestFile } from "../analysis/uses/world.js";
import { ts, tsutils } from "../typescript.js";
import { decline } from "./decline.js";
import type { Passage } from "./passage.js";

/** The class that gets the new method. */
export function hostOf(project: Project, asked: ts.Expression): ts.ClassLikeDeclaration {
  const type = constraintOf(project, typeAt(project, asked));
  if (tsutils.unionConstituents(type).some(isNullishType)) decline("nullish");
  const host = ownersOfType(type).find(ts.isClassLike) ?? decline("notClass");
  const [from, to] = [asked.getSourceFile(), host.getSourceFile()];
  if (isAmbient(host) || isLibrary(project, host) || (isJavaScript(to) && !isJavaScript(from))) decline("noSource");
  if (isTestFile(project, from) && !isTestFile(project, to)) decline("test");
  return host;
}

/** The host's names for the caller's type parameters, where the receiver passes them straight on: `Box<T>`. */
export function typeParameterNamesOf(
  project: Project,
  { asked }: Passage,
  host: ts.ClassLikeDeclaration,
): Map<ts.Symbol, string> {
  const typeArguments = typeArgumentsOf(project, constraintOf(project, typeAt(project, asked)));
  const names = new Map<ts.Symbol, string>();
  ts.getEffectiveTypeParameterDeclarations(host).forEach((parameter, index) => {
    const argument = typeArguments[index];
    if (argument?.isTypeParameter()) names.set(argument.symbol, nameOf(parameter));
  });
  return names;
}

/** Whether the host, or a subclass, has a member of that name. Every object has `toString` and its like. */
export function hasMemberNamed(project: Project, host: ts.ClassLikeDeclaration, name: string): boolean {
  return name in {} || withSubclasses(project, host).some((each) => instanceTypeOf(project, each).getProperty(name));
}

/** Whether code may look for a member of this name on the host, or put another in its place. */
export function isNameInUse(project: Project, host: Owner, name: string): boolean {
  const isOptional = (member: Member): boolean => !!(member as ts.TypeElement).questionToken;
  const mayMeetHost = (owner: Owner | undefined): boolean =>
    !!owner &&
    ts.isClassLike(owner) &&
    owner !== host &&
    ((!!owner.heritageClauses && !!enclosingFunction(owner)) ||
      ancestorsOf(project, owner).some(({ type }) => ownersOfType(type).includes(host)));
  return (
    isAssignedByName(project, name) ||
    stringsWith(project, name).length > 0 ||
    membersNamed(project, name).some((member) => isOptional(member) || mayMeetHost(ownerOf(member))) ||
    libraryMembersNamed(project, name).some(
      (member) => isOptional(member) && isMethod(member) && !isBuiltInNode(project, member),
    )
  );
}
