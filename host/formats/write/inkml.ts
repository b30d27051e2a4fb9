import { badInk, describeValue } from "../../core/errors.js";
import type { Sample } from "../sample.js";
import { escapeAmbiguous } from "../text/decoding.js";

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export const INK_START = `<ink xmlns="http://www.w3.org/2003/InkML">
  <traceFormat>
    <channel name="X" type="decimal"/>
    <channel name="Y" type="decimal"/>
    <intermittentChannels><channel name="T" type="decimal" units="ms"/></intermittentChannels>
  </traceFormat>
`;
export const INK_END = "</ink>\n";

const NAMED: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;", "\r": "&#13;" };

export function escapeXml(label: string): string {
  if (/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(label)) {
    throw badInk(`the label ${describeValue(label)} has a character that XML cannot hold`);
  }
  return escapeAmbiguous(
    label.replace(/[<>&"\r]/g, (each) => NAMED[each]),
    (unit) => `&#${unit};`,
  );
}

export function toTraceGroup({ label, strokes }: Sample): string {
  const truth = label === undefined ? "" : `    <annotation type="truth">${escapeXml(label)}</annotation>\n`;
  const traces = strokes.map(
    (stroke) => `    <trace>${stroke.map((point) => point.join(" ").replace(/e\+/g, "e")).join(", ")}</trace>\n`,
  );
  return `  <traceGroup>\n${truth}${traces.join("")}  </traceGroup>\n`;
}
