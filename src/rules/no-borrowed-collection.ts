import { answersIn } from "../analysis/model/destination.js";
import { labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";
import { reportedElsewhere } from "../eslint/rules-in-force.js";

export default createRule<[], "iterated" | "mutated">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow iterating or mutating a collection that another object handed out" },
    schema: [],
    messages: {
      iterated:
        "`{{object}}` hands out `{{member}}`, which is iterated here. Move the loop into `{{type}}`, or give it a method that takes a callback for each item.",
      mutated:
        "`{{object}}` hands out `{{member}}`, which is changed here behind its back. Give `{{type}}` a method that makes the change.",
    },
  },
  create(context) {
    return reportEach(
      context,
      (project, file) => {
        const taken = reportedElsewhere(context, project, file);
        return answersIn(project, file, "collection", (site) => !taken.has(site));
      },
      (project, answer) => ({
        node: tellingNodeOf(answer),
        messageId: answer.destination.use,
        data: labelsOf(project, answer),
      }),
    );
  },
});
