// Inside the class, `tab.setSum(tab.getSum() + cents)` reads better as `this.sum += cents`.
import { accessOn, callOf, nodeOf } from "../../analysis/compiler/access.js";
import { overridesOf } from "../../analysis/compiler/heritage.js";
import { type Member, nameOf, type Owner, ownerOf } from "../../analysis/compiler/member.js";
import { hasModifier, isDecorated } from "../../analysis/compiler/modifiers.js";
import type { Project } from "../../analysis/compiler/project.js";
import { signatureOf } from "../../analysis/compiler/signature.js";
import { instanceTypeOf, membersOf } from "../../analysis/compiler/types.js";
import { fieldReturnedBy, fieldStoredBy } from "../../analysis/model/accessor.js";
import { keyArgumentsNamed } from "../../analysis/uses/strings.js";
import { isAssignedByName } from "../../analysis/uses/uses.js";
import { type Edit, replace } from "../../edits/edit.js";
import { ts, tsutils } from "../../typescript.js";

const COMPOUND_OPERATORS = /^[-+*/]$/;

/** The edits that put fields in the place of plain accessors. `uses` are the places that name the receiver. */
export function inlineAccessors(project: Project, host: Owner, uses: readonly ts.Expression[]): Edit[] {
  const accesses = uses.flatMap((use) => accessOn(use) ?? []).filter(ts.isPropertyAccessExpression);
  const fieldBehind = (access: ts.PropertyAccessExpression, find: typeof fieldStoredBy): string | undefined =>
    plainMembersNamed(project, host, access.name.text)
      .filter((member) => ts.isAccessor(member) === !callOf(access))
      .map((member) => find(project, member))
      .find((field) => field && canReach(project, host, field));
  const fieldReadBy = (node: ts.Node): string | undefined => {
    const access = accesses.find((each) => nodeOf(each) === node);
    return access && !callOf(node) ? fieldBehind(access, fieldReturnedBy) : undefined;
  };

  return accesses.flatMap((access): Edit | Edit[] => {
    const [call, start] = [callOf(access), access.name.getStart()];
    const [read, stored] = [fieldReadBy(call ?? access), fieldBehind(access, fieldStoredBy)];
    if (!call) {
      // `tab.sum += 1` both reads and writes, so the getter and the setter must use the same field.
      const needs = tsutils.getAccessKind(access);
      const field =
        needs === tsutils.AccessKind.Read ? read : (needs === tsutils.AccessKind.Write || read === stored) && stored;
      return field ? replace(access.name, field) : [];
    }
    const [value] = call.arguments;
    if (!value) return read ? { start, end: call.end, text: read } : [];
    const hasComment = /\/[/*]/.test(call.getText().replace(value.getText(), ""));
    if (!stored || !ts.isExpressionStatement(call.parent) || ts.isSpreadElement(value) || hasComment) return [];
    // `setSum(getSum() + n)` becomes `sum += n`.
    const operator =
      ts.isBinaryExpression(value) && fieldReadBy(value.left) === stored ? value.operatorToken.getText() : "";
    const isCompound = ts.isBinaryExpression(value) && COMPOUND_OPERATORS.test(operator);
    return [
      { start, end: (isCompound ? value.right : value).getStart(), text: `${stored} ${isCompound ? operator : ""}= ` },
      { start: value.end, end: call.end, text: "" },
    ];
  });
}

/** The host's members of that name, unless an override, a decorator, a spy or an assignment may take their place. */
function plainMembersNamed(project: Project, host: Owner, name: string): Member[] {
  const members = instanceTypeOf(project, host).getProperty(name)?.declarations ?? [];
  const isPlain = (member: Member): boolean =>
    overridesOf(project, member).length === 0 &&
    !isDecorated(member) &&
    !hasModifier(member, ts.SyntaxKind.AsyncKeyword) &&
    !signatureOf(member)?.parameters.some((each) => each.initializer ?? each.dotDotDotToken) &&
    (ts.isAccessor(member) || !isAssignedByName(project, name));
  return members.every(isPlain) && keyArgumentsNamed(project, name).length === 0 ? members : [];
}

/** A base class's private field is out of the host's reach. */
function canReach(project: Project, host: Owner, field: string): boolean {
  const isHidden = (member: Member): boolean =>
    field.startsWith("#") || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  const member = membersOf(project, host).find((each) => nameOf(each) === field);
  return !!member && (ownerOf(member) === host || !isHidden(member));
}
