import { keyOf, methodAccessOf } from "../analysis/compiler/access.js";
import { callsIn } from "../analysis/compiler/nodes.js";
import type { Project } from "../analysis/compiler/project.js";
import { discardedCopierOf } from "../analysis/findings/discarded-result.js";
import { findingOfMember } from "../analysis/findings/finding.js";
import { labelOfExpression, labelsOfMember } from "../analysis/model/label.js";
import { assignBack, chainIntoNext } from "../edits/keep-copy.js";
import { createRule, reportEach, type Suggestion } from "../eslint/create-rule.js";
import type { ts } from "../typescript.js";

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
    const find = (_: Project, file: ts.SourceFile): readonly ts.CallExpression[] => callsIn(file);
    return reportEach(context, find, (project, call) => {
      const [copier, method] = [discardedCopierOf(project, call), methodAccessOf(call)];
      if (!copier || !method) return undefined;
      const suggest: Suggestion<MessageId>[] = [];
      const [assignment, chain] = [assignBack(project, call), chainIntoNext(project, call)];
      if (assignment) suggest.push({ messageId: "assignBack", data: assignment, edits: assignment.edits });
      if (chain) suggest.push({ messageId: "chain", edits: chain });
      const data = { ...labelsOfMember(copier), object: labelOfExpression(method.expression) };
      const finding = findingOfMember(copier, "lost-copy");
      return { node: keyOf(method) ?? method, messageId: "discarded", data, suggest, finding };
    });
  },
});
