import { isField, isStatic, isTypeGuard, nameNodeOf, ownerOf } from "../analysis/compiler/member.js";
import {
  functionsIn,
  type Offence,
  ownOffenceOf,
  publicMembersIn,
  type Returns,
} from "../analysis/findings/declaration.js";
import { askersOf } from "../analysis/findings/self-query.js";
import { isAskedOnlyByViews } from "../analysis/findings/viewed-query.js";
import { labelOfMember, labelOfOwner } from "../analysis/model/label.js";
import { changeResult } from "../edits/return-this.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { announce, rulesInForce } from "../eslint/rules-in-force.js";

type Options = [{ returns: Returns; report: "all" | "commands"; checkFunctions: boolean }];
type MessageId = Offence | "functionQuery" | "returnThis" | "returnNothing";

export default createRule<Options, MessageId>({
  meta: {
    type: "suggestion",
    docs: { description: "Require public methods to return their receiver or nothing" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          returns: {
            type: "string",
            enum: ["void-or-this", "this", "void"],
            description: "What a command may return.",
          },
          report: {
            type: "string",
            enum: ["all", "commands"],
            description: "Whether to report every query, or only those that also change their owner.",
          },
          checkFunctions: { type: "boolean", description: "Whether to check static methods and named functions too." },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ returns: "void-or-this", report: "all", checkFunctions: false }],
    messages: {
      query:
        "`{{member}}` returns a value, which invites callers to do the work of `{{type}}`. Move that work into it, pass the value to a callback, or remove it if it is unused. To allow it, tag it `/** @west <reason> */`.",
      commandThatAnswers:
        "`{{member}}` changes `{{type}}` and also returns a value. Return {{ending}}, and call a listener if the outcome matters. To allow it, tag it `/** @west <reason> */`.",
      functionQuery: "`{{member}}` returns a value. Have it pass the value to a callback instead.",
      returnsVoid: "`{{member}}` of `{{type}}` returns nothing. Return `this`, so that commands can be chained.",
      returnsOwnName:
        "`{{member}}` returns `this`, but is annotated `{{type}}`. Annotate it `this`, so that subclasses keep their type.",
      returnsReceiver: "`{{member}}` of `{{type}}` returns `this`. Return nothing.",
      returnThis: "Return `this`. {{risk}}",
      returnNothing: "Return nothing. {{risk}}",
    },
  },
  create(context) {
    const [{ returns, report, checkFunctions }] = context.options;
    const ending = returns === "void" ? "void" : "this";
    announce(context, { ending });
    return reportEach(
      context,
      (project, file) => [
        ...publicMembersIn(project, file).filter((member) => !isField(member)),
        ...(checkFunctions ? functionsIn(project, file).filter((each) => !isTypeGuard(each)) : []),
      ],
      (project, member) => {
        const offence = ownOffenceOf(project, member, returns);
        if (!offence || (report === "commands" && offence !== "commandThatAnswers")) return undefined;
        const owner = ownerOf(member);
        const node = nameNodeOf(member);
        if (!owner || isStatic(member)) {
          return { node, messageId: "functionQuery", data: { member: labelOfMember(member) } };
        }
        const isAnswer = offence === "query" || offence === "commandThatAnswers";
        if (isAnswer && rulesInForce(context).selfQueries && askersOf(project, member)) return undefined;
        if (offence === "query" && isAskedOnlyByViews(project, member)) return undefined;
        const remedy = changeResult(project, member, offence, ending);
        return {
          node,
          messageId: offence,
          data: {
            type: labelOfOwner(owner),
            member: labelOfMember(member),
            ending: ending === "void" ? "nothing" : "`this`",
          },
          fix: remedy && { remedy, messageId: ending === "void" ? "returnNothing" : "returnThis" },
        };
      },
    );
  },
});
