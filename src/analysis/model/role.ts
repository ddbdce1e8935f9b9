import { ts } from "../../typescript.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { cached, type Project } from "../compiler/project.js";
import { isField, signatureOf } from "../compiler/signature.js";
import { casesOf, isAny, isCallable, ownersOfType, resultTypesOf } from "../compiler/types.js";
import { commandStyleOf } from "./command.js";
import { isDeclaredWest, isProtocol } from "./exemption.js";
import { makesFresh } from "./factory.js";
import { falseFactoryOf } from "./false-factory.js";
import { kindOfType } from "./receiver.js";

/** What a member is for. The rules report only queries, and commands that return the wrong thing. */
export type Role =
  | "west" // Tagged `@west`, and so allowed to return a value.
  | "protocol" // Its signature is dictated, as that of `toString` is.
  | "unknown" // It returns `any`, or cannot be seen well enough.
  | "command" // Its result says nothing about the object's state.
  | "factory" // It returns a new object.
  | "query"; // Everything else.

export const roleOf = cached((project, member: Member): Role =>
  isDeclaredWest(project, member) ? "west" : untaggedRoleOf(project, member),
);

/** The role that the member would have with no `@west` tag. */
export function untaggedRoleOf(project: Project, member: Member): Role {
  if (isProtocol(project, member)) return "protocol";
  const types = resultTypesOf(project, member);
  if (types.some(isAny) || mayBeBuiltFactory(project, member)) return "unknown";
  // A field such as `save = debounce(…)` is a method whose body cannot be seen.
  if (!signatureOf(member) && types.some((type) => isCallable(project, type))) return "unknown";
  if (commandStyleOf(project, member)) return "command";
  return !falseFactoryOf(project, member) && makesFresh(project, member) ? "factory" : "query";
}

/** A sibling package's `.d.ts` shows that a method gives an object, but not whether it is a new one. */
function mayBeBuiltFactory(project: Project, member: Member): boolean {
  if (!member.getSourceFile().isDeclarationFile || ts.isInterfaceDeclaration(member.parent)) return false;
  if (isField(member) || ts.isAccessor(member) || ts.isTypeLiteralNode(ownerOf(member) ?? member)) return false;
  const isInstance = (type: ts.Type): boolean =>
    kindOfType(project, type) === "object" || ownersOfType(type).some(ts.isClassLike);
  const types = resultTypesOf(project, member).filter((type) => !(type.flags & ts.TypeFlags.TypeParameter));
  return types.flatMap((type) => casesOf(project, type)).some(isInstance);
}
