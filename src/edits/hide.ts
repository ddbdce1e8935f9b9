import { declarationsOf, type Member } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import { hidingTrapOf } from "../analysis/uses/hiding.js";
import { ts } from "../typescript.js";
import { type Edit, insert, type Remedy, replace } from "./edit.js";
import { addTag } from "./tags.js";

const RISKS = {
  nominal: "Any other type that stands in for this class will no longer fit it.",
  otherInstance: "It is also used on a value of another type, which may then be refused.",
  declaration: "An exported class without a name of its own cannot have it in a declaration file.",
};

/** Makes a member private or protected, with its overloads or its other accessor. */
export function hide(project: Project, member: Member, modifier: "private" | "protected"): Remedy {
  const declarations = declarationsOf(project, member);
  if (isJavaScript(member)) {
    const tagged = ts.isBinaryExpression(member) ? [member.parent] : declarations;
    return { edits: tagged.map((each) => addTag(each, modifier)), risk: "Unchecked JavaScript may still use it." };
  }

  const trap = hidingTrapOf(project, member);
  return { edits: declarations.map((each) => withModifier(each, modifier)), risk: trap && RISKS[trap] };
}

function withModifier(member: Member, modifier: string): Edit {
  const written = ts.canHaveModifiers(member)
    ? member.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.PublicKeyword)
    : undefined;
  return written ? replace(written, modifier) : insert(member.getStart(), `${modifier} `);
}
