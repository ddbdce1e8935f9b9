/** West is hatched and East is solid, so that colour is never the only sign. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f4f5f7; --line: #dcdfe4; --ink: #1b2028; --faint: #59626f; --west: #b4500a; --east: #1766b5;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14171c; --panel: #1e232b; --line: #333a45; --ink: #e7eaee; --faint: #9da7b4; --west: #f2a158; --east: #6cb2f5;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 62rem; margin: 0 auto; padding: 1.75rem 1.25rem 3rem; background: var(--paper); color: var(--ink);
  font: 15px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
}
h1, h2, h3, p, ul { margin: 0; padding: 0; list-style: none; }
h1 { font-size: 2.5rem; line-height: 1.2; letter-spacing: -0.02em; }
h2 { margin-top: 2rem; font-size: 1.2rem; }
h2 + p { margin-bottom: 0.5rem; }
h3 { margin-bottom: 0.25rem; font-size: 1em; }
code { font: 0.87em/1.5 ui-monospace, monospace; }
h3 code { font-weight: 700; font-size: 0.95em; }
.note, .place { color: var(--faint); font-size: 0.87em; font-weight: 400; }
.west { color: var(--west); }
.east { color: var(--east); }
:focus-visible { outline: 2px solid var(--east); outline-offset: -2px; }
input, button {
  padding: 0.25rem 0.6rem; border: 1px solid var(--line); border-radius: 5px; background: var(--paper); color: var(--ink);
  font: inherit;
}
button { margin-top: 0.4rem; font-size: 0.87em; cursor: pointer; }
::placeholder { color: var(--faint); }
button:hover { border-color: var(--faint); }

header { display: flex; gap: 0.75rem 2rem; align-items: center; }
header .note { margin-top: 0.35rem; max-width: 28rem; }
svg { flex: none; width: 16rem; fill: var(--ink); font-weight: 700; text-anchor: middle; }
.arc { fill: none; stroke: currentColor; stroke-width: 9; }
.arc.west { stroke-dasharray: 3.5 1.5; }
.tick { stroke: var(--faint); }
.needle circle { fill: var(--paper); }

.row {
  display: grid; grid-template-columns: minmax(0, 2.2fr) minmax(0, 1fr) minmax(0, 1fr) 4.3em; align-items: center;
  border-bottom: 1px solid var(--line);
}
.rule { grid-template-columns: 1fr auto; }
.name { position: relative; padding: 0.35rem 0.5rem 0.35rem 1.4rem; }
.share { padding-right: 0.3rem; text-align: right; white-space: nowrap; }
.legend { padding-bottom: 0.4rem; align-items: end; font-size: 1em; }
.legend span { font-size: 0.87em; white-space: nowrap; }
.legend .west, .legend .east { padding: 0 0.5rem; }
.legend .west { text-align: right; }
.legend .name { padding: 0; }
.legend input { max-width: 16rem; font-size: 0.87em; }
.half { display: flex; gap: 0.4em; align-items: center; align-self: stretch; font-size: 0.87em; white-space: nowrap; }
.half.west { flex-direction: row-reverse; border-right: 1px solid var(--faint); }
.bar { flex: none; height: 0.85rem; background: currentColor; forced-color-adjust: none; print-color-adjust: exact; }
.west .bar { background: repeating-linear-gradient(135deg, currentColor 0 3.5px, transparent 3.5px 5px); }

summary { cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary:hover, [open] > summary { background: var(--panel); }
summary .name::before {
  content: ""; position: absolute; left: 0.3rem; top: 0.8rem; width: 0.4rem; height: 0.4rem;
  border: solid var(--faint); border-width: 0 2px 2px 0; rotate: -45deg;
}
[open] > summary .name::before { rotate: 45deg; }
.body { padding: 0.6rem 0.5rem 0.75rem 1.4rem; border-bottom: 1px solid var(--line); }
.query { margin-bottom: 0.75rem; }
.site {
  display: grid; grid-template-columns: minmax(0, 2fr) minmax(0, 3fr); gap: 0 1rem; align-items: baseline;
  padding: 0.1rem 0 0.1rem 0.7rem; border-left: 2px solid var(--line);
}
.mark { padding: 0 0.4em; border: 1px solid; border-radius: 4px; color: var(--west); font-size: 0.75em; white-space: nowrap; }

@media (max-width: 44rem) {
  header { flex-direction: column; text-align: center; text-wrap: balance; }
  .row:not(.rule) { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) 4.3em; padding-bottom: 0.4rem; }
  .row:not(.rule) > :first-child { grid-column: 1 / -1; }
  .legend input { max-width: none; margin-bottom: 0.5rem; font-size: 16px; }
  .legend span { font-size: 0.8em; }
  .site { grid-template-columns: minmax(0, 1fr); padding-bottom: 0.4rem; }
}
`;
