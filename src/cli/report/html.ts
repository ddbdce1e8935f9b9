import type { About } from "./about.js";
import { partsOfPage } from "./page-parts.js";
import { showPage } from "./page.js";
import { STYLE } from "./style.js";
import type { Summary } from "./summary.js";
import { amountOf, messagesOf, nextStepOf, shareOf, totalsOf } from "./wording.js";

/** Only numbers go into the markup. Names and source travel as JSON, and the script makes text nodes of them. */
export function htmlOf(summary: Summary, about: About): string {
  // With no `<`, nothing in it can end the element or open a comment.
  const data = JSON.stringify([summary, about]).replaceAll("<", "\\u003c");
  const helpers = [amountOf, messagesOf, nextStepOf, shareOf, totalsOf, partsOfPage];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="eslint-plugin-east">
<title>Report · eslint-plugin-east</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<main><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="data">${data}</script>
<script>
${helpers.join("\n")}
(${showPage.toString()})(...JSON.parse(document.getElementById("data").textContent));
</script>
</html>
`;
}
