import { showLists } from "./page.js";
import { STYLE } from "./style.js";
import type { Summary } from "./summary.js";
import { totalsOf } from "./text.js";
import { amountOf, shareOf } from "./wording.js";

/** Only numbers go into the markup. Names and source travel as JSON, and the script makes text nodes of them. */
export function htmlOf(summary: Summary): string {
  const headline = summary.eastShare === null ? "No East share" : `${shareOf(summary)} East`;
  // With no `<`, nothing in it can end the element or open a comment.
  const data = JSON.stringify(summary).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${headline} · eslint-plugin-east</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<header>
  ${compassOf(summary)}
  <div>
    <h1>${headline}</h1>
    <p>${totalsOf(summary)}.</p>
    <p class="note">A command tells an object what to do, and travels East. A query asks it for a value, which travels West.</p>
  </div>
</header>
<main><noscript>The lists of classes, folders and reports need JavaScript.</noscript></main>
<script type="application/json" id="summary">${data}</script>
<script>
${shareOf.toString()}
${amountOf.toString()}
(${showLists.toString()})(JSON.parse(document.getElementById("summary").textContent));
</script>
</html>
`;
}

function compassOf(summary: Summary): string {
  const { eastShare } = summary;
  const turn = (share: number): string => `transform="rotate(${(share * 180 - 90).toFixed(1)})"`;
  const ticks = Array.from({ length: 21 }, (_, step) => {
    return `<path class="tick" d="M0-86v${step % 5 === 0 ? 13 : 6}" ${turn(step / 20)}/>`;
  });
  const needle = `<g class="needle" ${turn(eastShare ?? 0)}><path d="M0-80 7 0 0 16-7 0z"/><circle r="2.5"/></g>`;
  const label =
    eastShare === null ? "A compass with no needle" : `A compass needle at ${shareOf(summary)} from West to East`;
  return `<svg viewBox="-128 -102 256 122" role="img" aria-label="${label}">
    <path class="arc west" d="M-95 0A95 95 0 0 1 0-95"/><path class="arc east" d="M0-95A95 95 0 0 1 95 0"/>
    ${ticks.join("")}
    <text x="-115" y="4">W</text><text x="113" y="4">E</text>
    ${eastShare === null ? "" : needle}
  </svg>`;
}
