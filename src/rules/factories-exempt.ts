import { memberTagOf, nameNodeOf } from "../analysis/compiler/member.js";
import { publicBasesOf, publicMembersIn } from "../analysis/findings/declaration.js";
import { findingOfMember } from "../analysis/findings/finding.js";
import { type FalseFactory, falseFactoryOf } from "../analysis/model/false-factory.js";
import { labelsOfMember } from "../analysis/model/label.js";
import { roleOf } from "../analysis/model/role.js";
import { toleranceOf } from "../analysis/model/tolerance.js";
import { rewriteExits } from "../edits/exits.js";
import { removeTag } from "../edits/tags.js";
import { createRule, reportEach, type Suggestion } from "../eslint/create-rule.js";
import { returnsInForce } from "../eslint/rules-in-force.js";

type MessageId = FalseFactory | "removeTag" | "returnThis" | "returnNothing";

export default createRule<[], MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow queries that pass themselves off as factories" },
    hasSuggestions: true,
    schema: [],
    messages: {
      storedState:
        "`{{member}}` claims to be a factory, but hands out what `{{type}}` already holds. Make something new, or tell `{{type}}` what to do with it.",
      wrappedGetter:
        "`{{member}}` only wraps the state of `{{type}}` in a new object. Have `{{type}}` do the work, or pass the state to a collaborator.",
      keptProduct: "`{{member}}` keeps what it makes in `{{type}}` and also hands it out. Either keep it or return it.",
      removeTag: "Remove `@factory`. The method will then be reported as a query.",
      returnThis: "Keep the product and return `this`. Callers that use the product will need changing.",
      returnNothing: "Keep the product and return nothing. Callers that use the product will need changing.",
    },
  },
  create(context) {
    return reportEach(context, publicMembersIn, (project, member) => {
      const fault = falseFactoryOf(project, member);
      if (!fault || roleOf(project, member) !== "query" || toleranceOf(project, member)) return undefined;
      if (publicBasesOf(project, member).some((base) => roleOf(project, base) === "query")) return undefined;
      const suggest: Suggestion<MessageId>[] = [];
      const tag = memberTagOf(project, member, "factory");
      if (tag && fault === "storedState") suggest.push({ messageId: "removeTag", edits: [removeTag(tag)] });
      const returnKind = returnsInForce(context) === "void" ? "void" : "this";
      const edits =
        fault === "keptProduct" &&
        publicBasesOf(project, member).length === 0 &&
        rewriteExits(project, member, returnKind);
      if (edits) suggest.push({ messageId: returnKind === "this" ? "returnThis" : "returnNothing", edits });
      const data = labelsOfMember(member);
      return { node: nameNodeOf(member), messageId: fault, data, suggest, finding: findingOfMember(member) };
    });
  },
});
