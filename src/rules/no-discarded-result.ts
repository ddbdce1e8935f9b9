import { ownerOf } from "../analysis/compiler/member.js";
import { callsIn } from "../analysis/compiler/nodes.js";
import { keyOf, methodAccessOf } from "../analysis/compiler/syntax.js";
import { discardedCopierOf } from "../analysis/findings/discarded-result.js";
import { labelOfExpression, labelOfMember, labelOfOwner } from "../analysis/model/label.js";
import { assignBack, chainIntoNext } from "../edits/keep-copy.js";
import { createRule, reportEach, type Suggestion } from "../eslint/create-rule.js";

type MessageId = "discarded" | "assignBack" | "chain";

export default createRule<[], MessageId>({
  meta: {
    type: "problem",
    docs: { description: "Disallow forgetting the modified copy that an immutable object returns" },
    hasSuggestions: true,
    schema: [],
    messages: {
      discarded:
        "`{{member}}` leaves `{{object}}` as it was and returns a new `{{type}}`, which is lost here. Assign it, return it or chain on it.",
      assignBack: "Assign the copy to `{{target}}`. Later code will then see the change.",
      chain: "Use the copy in the next statement. That statement alone will then see the change.",
    },
  },
  create(context) {
    return reportEach(
      context,
      (_, file) => callsIn(file),
      (project, call) => {
        const copier = discardedCopierOf(project, call);
        const method = methodAccessOf(call);
        if (!copier || !method) return undefined;
        const suggest: Suggestion<MessageId>[] = [];
        const assignment = assignBack(project, call);
        if (assignment) {
          suggest.push({ messageId: "assignBack", data: { target: assignment.target }, edits: assignment.edits });
        }
        const edits = chainIntoNext(project, call);
        if (edits) suggest.push({ messageId: "chain", edits });
        const data = {
          object: labelOfExpression(method.expression),
          member: labelOfMember(copier),
          type: labelOfOwner(ownerOf(copier)),
        };
        return { node: keyOf(method) ?? method, messageId: "discarded", data, suggest };
      },
    );
  },
});
