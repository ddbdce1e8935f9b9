import { callOf, keyOf, lastNameOf } from "../analysis/compiler/access.js";
import { membersAt } from "../analysis/compiler/site.js";
import { type WriteBack, writeBackRunsIn } from "../analysis/findings/write-back.js";
import { labelOfExpression, labelOfOwner, underlined } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { announce } from "../eslint/rules-in-force.js";

export default createRule<[], WriteBack["kind"]>({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow reading an object's state in order to change it from outside" },
    schema: [],
    messages: {
      computed:
        "`{{member}}` is read from `{{object}}`, changed here and written back. Give `{{type}}` a method that makes the change itself.",
      guarded:
        "`{{member}}` of `{{object}}` is tested here before `{{written}}` is changed. Give `{{type}}` a method that does both.",
    },
  },
  create(context) {
    announce(context, { writeBacks: true });
    return reportEach(context, writeBackRunsIn, (project, { kind, asked, owner, read, write, node }) => {
      const member = `${keyOf(read)?.text}${callOf(read) ? "()" : ""}`;
      const data = { member, object: labelOfExpression(asked), type: labelOfOwner(owner), written: lastNameOf(write) };
      const refactoring = kind === "guarded" ? "ask-then-tell" : "write-back";
      const move = { site: read, receiver: asked };
      const finding = { refactoring, owner, member: membersAt(project, read)[0], move } as const;
      return { node: underlined({ node, site: write }), messageId: kind, data, finding };
    });
  },
});
