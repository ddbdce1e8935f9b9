import { callOf, keyOf, lastNameOf } from "../analysis/compiler/syntax.js";
import { type WriteBack, writeBackRunsIn } from "../analysis/findings/write-back.js";
import { labelOfExpression, labelOfOwner, tellingNodeOf } from "../analysis/model/label.js";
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
        "`{{member}}` of `{{object}}` is tested here before `{{written}}` is changed, so this code keeps a rule of `{{type}}`. Give `{{type}}` a method that does both.",
    },
  },
  create(context) {
    announce(context, { writeBacks: true });
    return reportEach(context, writeBackRunsIn, (_, { kind, asked, owner, read, write, node }) => ({
      node: tellingNodeOf({ node, site: write }),
      messageId: kind,
      data: {
        object: labelOfExpression(asked),
        type: labelOfOwner(owner),
        member: `${keyOf(read)?.text}${callOf(read) ? "()" : ""}`,
        written: lastNameOf(write),
      },
    }));
  },
});
