import { ts } from "../../typescript.js";
import { subclassAround, withSubclasses, isInstanceOf, overridesOf } from "../compiler/heritage.js";
import { type Member, type Owner, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { receiverOf, type Site } from "../compiler/site.js";
import { typeAt } from "../compiler/types.js";
import { isInside } from "../compiler/walk.js";
import { mayNeedToStayStructural } from "./tie.js";
import { usesOf } from "./uses.js";

/** Why hiding a member that only its own family asks might not compile. */
export function hidingTrapOf(
  project: Project,
  member: Member,
): "nominal" | "otherInstance" | "declaration" | undefined {
  const owner = ownerOf(member);
  if (!owner) return undefined;

  if (overridesOf(project, member).some((each) => !withSubclasses(project, owner).includes(ownerOf(each) ?? owner))) {
    return "nominal";
  }
  if (mayNeedToStayStructural(project, member, owner)) return "nominal";
  const isOnOwnKind = (use: Site): boolean => {
    const receiver = receiverOf(use);
    const within = isInside(use, owner) ? owner : subclassAround(project, use, owner);
    return (
      receiver.kind === ts.SyntaxKind.SuperKeyword ||
      (!!within && isInstanceOf(project, typeAt(project, receiver), within))
    );
  };
  if (!usesOf(project, member).every(isOnOwnKind)) return "otherInstance";
  const { declaration, composite } = project.program.getCompilerOptions();
  const isAnonymous = (each: Owner): boolean =>
    ts.isClassExpression(each) || !(ts.isSourceFile(each.parent) || ts.isModuleBlock(each.parent));
  return (declaration ?? composite) && withSubclasses(project, owner).some(isAnonymous) ? "declaration" : undefined;
}
