/** The build takes the spaces out of this. */
export const STYLE = /* css */ `
:host([keyboard]) { grid-template-rows: auto auto minmax(0, 1fr) auto; height: 24em }
:host([keyboard]) :is([part=area], [part=tools]) { grid-row: 3 }
:host([keyboard]) [part=guide] { top: 78% }
.strip, [part=keys] { grid-column: 1 / 3; display: flex; min-width: 0 }
.strip { grid-row: 2; border-bottom: 1px solid var(--_line) }
.strip [role=toolbar] { height: 2.5em; border: 0 }
.strip button { min-width: 40px; font-size: 1.15em }
[part=characters] { flex: none; max-width: 60% }
[part~=character] { margin: 3px 0 3px 3px; border: 1px solid var(--_line); border-radius: 8px }
[part=keys] { grid-row: 4; height: 2.9em; border-top: 1px solid var(--_line) }
[part~=key] { flex: 1; min-width: 0; padding: 0; font-size: 1.25em }
[part~=key] + [part~=key] { border-left: 1px solid var(--_line) }
[part~=key] svg { width: 24px; stroke-width: 1.7; vertical-align: middle }
[part~=space] { flex: 3 }
[part~=enter] { flex: 1.4; color: var(--_accent) }
[part~=backspace] { touch-action: none }
g path { stroke-width: calc(var(--hanpen-stroke-width, 4px) * var(--weight, 1)) }
.dry { animation: fade 1.2s .6s forwards }
.typed { animation: vanish .25s forwards }
@keyframes fade { to { opacity: .25 } }
@keyframes vanish { from { opacity: .3 } to { opacity: 0 } }
`;
