import { typeSwitchesIn } from "../analysis/findings/type-switch.js";
import { labelOfExpression, labelOfOwner, listOf } from "../analysis/model/label.js";
import { createRule, reportEach } from "../eslint/create-rule.js";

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
      const data = { object: labelOfExpression(first.left), types: listOf(classes.map(labelOfOwner)) };
      return { node: first, messageId: "typeSwitch", data, finding: { refactoring: "type-switch", owner: classes[0] } };
    });
  },
});
