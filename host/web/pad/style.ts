/** The build takes the spaces out of this. */
export const STYLE = /* css */ `
:host {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto;
  position: relative;
  box-sizing: border-box;
  height: 20em;
  overflow: hidden;
  border: 1px solid var(--_line);
  border-radius: .75em;
  background: var(--hanpen-paper, Canvas);
  color: var(--hanpen-ink, CanvasText);
  -webkit-user-select: none;
  user-select: none;
  -webkit-tap-highlight-color: transparent;
  --_line: var(--hanpen-guide, #8885);
  --_accent: var(--hanpen-accent, #2f74e0);
}
:host([hidden]), [hidden] { display: none }
[role=toolbar] {
  grid-column: 1 / 3;
  display: flex;
  height: 3.25em;
  overflow: auto hidden;
  scrollbar-width: none;
  border-bottom: 1px solid var(--_line);
}
[part=candidates] { grid-row: 1 }
[part=area] { grid-area: 2 / 1; position: relative; touch-action: none; cursor: crosshair }
[part=tools] { grid-area: 2 / 2; display: flex; flex-direction: column; border-left: 1px solid var(--_line) }
[part=status] { position: absolute; inset: 0 0 auto; padding: 1em; font-size: .9em; pointer-events: none }
.unseen { opacity: 0 }
svg { fill: none; stroke: currentColor; stroke-linecap: round; stroke-linejoin: round; pointer-events: none }
[part=ink] { position: absolute; width: 100%; height: 100%; stroke-width: var(--hanpen-stroke-width, 4px) }
[part=guide] { position: absolute; inset: 50% 1em auto; border-top: 1px dashed var(--_line) }
:host([mode=line]) [part=guide] { top: 72% }
button {
  flex: none;
  min-width: 48px;
  padding: 0 .4em;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 1.6em;
  white-space: pre;
  cursor: pointer;
  touch-action: manipulation;
}
[data-reading] { line-height: 1.15 }
[data-reading]::before { content: attr(data-reading); display: block; font-size: .42em; opacity: .75 }
button:active { background: var(--_line) }
[part~=best], [aria-pressed=true] { color: var(--_accent) }
[part~=suggestion] { opacity: .7 }
[part~=tool] { flex: 1; min-height: 0; font-size: 0 }
[part~=tool] svg { width: 24px; stroke-width: 1.7 }
[aria-disabled=true] { opacity: .3 }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: -3px; border-radius: 8px }
`;
