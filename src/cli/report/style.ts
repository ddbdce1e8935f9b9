/** In the bars, told is solid, set is dotted and asked is hatched, so that they can be read without colour. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f4f5f7; --line: #dcdfe4; --ink: #1b2028; --faint: #59626f;
  --told: #1766b5; --set: #8a4bb0; --asked: #b4500a; --added: #dcf5e3; --removed: #fde4e1; --mark: #ffe9b3;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14171c; --panel: #1e232b; --line: #333a45; --ink: #e7eaee; --faint: #9da7b4;
    --told: #6cb2f5; --set: #c79bea; --asked: #f2a158; --added: #17382a; --removed: #452326; --mark: #5a4413;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 64rem; margin: 0 auto; padding: 1.75rem 1.25rem 3rem; background: var(--paper); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
}
h1, h2, h3, p, ul, ol, pre { margin: 0; padding: 0; list-style: none; }
h1 { font-size: 2rem; line-height: 1.2; letter-spacing: -0.02em; }
h2 { margin-top: 2rem; font-size: 1.2rem; }
h2 + p { margin-bottom: 0.6rem; }
h3 { margin-bottom: 0.35rem; font-size: 1em; font-weight: 500; }
code, pre { font: 0.85em/1.5 ui-monospace, monospace; }
h3 code { font-weight: 700; font-size: 0.92em; }
pre { padding: 0.5rem 0.7rem; border-radius: 5px; background: var(--panel); white-space: pre-wrap; tab-size: 4; }
pre span { display: block; }
mark { border-radius: 3px; background: var(--mark); color: inherit; font-weight: 700; }
a { color: inherit; }
a[href]:hover { color: var(--told); }
.note, .place { color: var(--faint); font-size: 0.87em; font-weight: 400; }
.told { color: var(--told); }
.set { color: var(--set); }
.asked { color: var(--asked); }
.added { background: var(--added); }
.removed { background: var(--removed); }
.file { font-weight: 700; }
.file:not(:first-child) { margin-top: 0.6rem; }
:focus-visible { outline: 2px solid var(--told); outline-offset: -2px; }
input, button { padding: 0.25rem 0.6rem; border: 1px solid var(--line); border-radius: 5px; background: var(--paper); color: var(--ink); font: inherit; }
input { width: min(100%, 24rem); font-size: 0.87em; }
button { padding: 0 0.35rem; color: var(--faint); font-size: 0.75rem; white-space: nowrap; cursor: pointer; }
button:hover { border-color: var(--faint); }
.more > summary { display: block; margin-top: 0.3rem; color: var(--told); font-size: 0.87em; }
.more[open] > summary { display: none; }
::placeholder { color: var(--faint); }

header { display: grid; grid-template-columns: 1fr 1fr; gap: 0.75rem 2rem; align-items: end; }
header .bar { height: 1rem; margin: 0.2rem 0 0.3rem; }
.shares { display: flex; justify-content: space-between; }
.shares b { font-size: 1.4rem; }
.bar { display: flex; height: 0.8rem; forced-color-adjust: none; print-color-adjust: exact; }
.bar .told { background: currentColor; }
.bar .set { background: radial-gradient(currentColor 65%, transparent 70%) 0 0 / 4px 4px; }
.bar .asked { background: repeating-linear-gradient(135deg, currentColor 0 3.5px, transparent 3.5px 5px); }

.lead { position: relative; margin-bottom: 0.6rem; padding: 0.7rem 0.9rem 0.7rem 2.8rem; border: 1px solid var(--line); border-radius: 8px; counter-increment: lead; }
.lead::before { content: counter(lead); position: absolute; left: 0; top: 0.6rem; width: 2.8rem; color: var(--told); font-size: 1.15rem; font-weight: 700; text-align: center; }
.lead summary { display: block; margin-top: 0.3rem; font-size: 0.87em; }
.lead summary .name { display: block; }
.action { display: flex; gap: 0.75rem; justify-content: space-between; align-items: start; margin-top: 0.5rem; padding: 0.35rem 0.7rem; border-radius: 5px; background: var(--panel); }

.row { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr) repeat(3, 3.6em); align-items: center; border-bottom: 1px solid var(--line); }
.rule { grid-template-columns: 1fr auto; }
.name { position: relative; padding: 0.35rem 0.5rem 0.35rem 1.4rem; }
.count { padding-right: 0.3rem; text-align: right; white-space: nowrap; }
.legend { padding-bottom: 0.4rem; align-items: end; }
summary { cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary.row:hover, [open] > summary.row { background: var(--panel); }
summary .name::before {
  content: ""; position: absolute; left: 0.3rem; top: 0.75em; width: 0.4rem; height: 0.4rem;
  border: solid var(--faint); border-width: 0 2px 2px 0; rotate: -45deg;
}
[open] > summary .name::before { rotate: 45deg; }
.body { padding: 0.6rem 0.5rem 0.75rem 1.4rem; border-bottom: 1px solid var(--line); }
.query { margin-bottom: 0.75rem; }
.examples { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0.75rem; margin-bottom: 0.75rem; }
.site { display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 0 1rem; align-items: baseline; padding: 0.1rem 0 0.1rem 0.7rem; border-left: 2px solid var(--line); }
.tag { margin-left: 0.4em; color: var(--asked); font-size: 0.75em; white-space: nowrap; }

@media (max-width: 44rem) {
  header, .site, .examples { grid-template-columns: minmax(0, 1fr); }
  .row:not(.rule) { grid-template-columns: minmax(0, 1fr) repeat(3, 3.4em); padding-bottom: 0.4rem; }
  .row:not(.rule) > :first-child { grid-column: 1 / -1; }
  input { width: 100%; margin-bottom: 0.5rem; font-size: 16px; }
  .site { padding-bottom: 0.4rem; }
  .lead { padding-left: 2rem; }
  .lead::before { width: 2rem; }
}
`;
