import { lastNameOf } from "../analysis/compiler/access.js";
import { membersAt } from "../analysis/compiler/site.js";
import { setterRunsIn } from "../analysis/findings/setter-run.js";
import { labelOfExpression, labelOfOwner, listOf, underlined } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { writeBackSitesIn } from "../eslint/rules-in-force.js";

export default createRule<[], "setterRun">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow setting several members of an object in a row from outside" },
    schema: [],
    messages: {
      setterRun:
        "{{members}} of `{{object}}` are set together here. Give `{{type}}` one method that makes this change.",
    },
  },
  create(context) {
    return reportEach(context, setterRunsIn, (project, { owner, writes }) => {
      const [{ node, target }] = writes;
      const taken = writeBackSitesIn(context, project, node.getSourceFile());
      if (writes.some((write) => taken.has(write.target))) return undefined;
      const names = writes.map((write) => lastNameOf(write.target) + (write.kind === "call" ? "()" : ""));
      const move = { site: target, receiver: target.expression, last: writes.at(-1)?.statement };
      const finding = { refactoring: "setter-run", owner, member: membersAt(project, target)[0], move } as const;
      const members = listOf([...new Set(names)]);
      const data = { members, object: labelOfExpression(target.expression), type: labelOfOwner(owner) };
      return { node: underlined({ node, site: target }), messageId: "setterRun", data, finding };
    });
  },
});
