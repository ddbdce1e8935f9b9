import { answersIn } from "../analysis/model/destination.js";
import { labelsOf, tellingNodeOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

export default createRule<[], "iterated" | "mutated">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow iterating or mutating a collection that another object handed out" },
    schema: [],
    messages: {
      iterated:
        "`{{object}}` hands out `{{member}}`, which is iterated here. Give `{{type}}` what to do with each item, and let it iterate.",
      mutated:
        "`{{object}}` hands out `{{member}}`, which is changed here behind its back. Tell `{{type}}` to make the change.",
    },
  },
  create(context) {
    return reportEach(
      context,
      (project, file) => answersIn(project, file, "collection"),
      (project, answer) => ({
        node: tellingNodeOf(answer),
        messageId: answer.destination.use,
        data: labelsOf(project, answer),
      }),
    );
  },
});
