import { typeSwitchesIn } from "../analysis/findings/type-switch.js";
import { labelOfExpression, labelOfOwner } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

const MOST_NAMED = 3;

export default createRule<[], "typeSwitch">({
  meta: {
    type: "suggestion",
    docs: { description: "Disallow choosing between objects with `instanceof`" },
    schema: [],
    messages: {
      typeSwitch:
        "`{{object}}` is tested against {{types}} to choose what to do. Give each class a method for it, and call that.",
    },
  },
  create(context) {
    return reportEach(context, typeSwitchesIn, (_, { first, classes }) => {
      const names = classes.slice(0, MOST_NAMED).map((each) => `\`${labelOfOwner(each)}\``);
      const last = classes.length > MOST_NAMED ? "more" : names.pop();
      return {
        node: first,
        messageId: "typeSwitch",
        data: { object: labelOfExpression(first.left), types: `${names.join(", ")} and ${last}` },
      };
    });
  },
});
