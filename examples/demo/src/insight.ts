// The card above the pad: the candidates' scores, and which strokes formed which part.

import type { Candidate, HanpenPad, PadEvents, PadStroke } from "hanpen/web";
import { byId, chosenLanguage, element } from "./page.js";

interface Part {
  name: string;
  strokes: number[];
}

const SCORES_SHOWN = 4;
const COLOURS = 5;
const MOST_PARTS = 8;
const colourOf = (part: number): string => `var(--part-${part % COLOURS})`;

function showScores(candidates: Candidate[]): void {
  const rows = candidates.slice(0, SCORES_SHOWN).map(({ text, score }) => {
    const percent = `${(100 * score).toFixed(1)}%`;
    const row = element(
      "li",
      element("b", text),
      element("i"),
      element("small", score < 0.001 ? "<0.1%" : score > 0.999 ? ">99.9%" : percent),
    );
    row.style.setProperty("--score", percent);
    return row;
  });
  byId("scores-list").replaceChildren(...rows);
}

function showParts(strokes: PadStroke[], parts: Part[]): void {
  const picture = byId<SVGSVGElement>("parts-picture");
  const paths = strokes.map((stroke, i) => {
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", `M${stroke.map(([x, y]) => [x, y]).join(" ")}h0`);
    const part = parts.findIndex((each) => each.strokes.includes(i));
    if (part >= 0) path.style.setProperty("--part", colourOf(part));
    return path;
  });
  picture.replaceChildren(...paths);
  const [[x, width], [y, height]] = [0, 1].map((axis) => {
    const values = strokes.flat().map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values) - Math.min(...values)];
  });
  const margin = 4 + 0.05 * Math.max(width, height);
  picture.setAttribute("viewBox", `${x - margin} ${y - margin} ${width + 2 * margin} ${height + 2 * margin}`);
  const chips = parts.slice(0, MOST_PARTS).map(({ name }, i) => {
    const chip = element("li", name);
    chip.style.setProperty("--part", colourOf(i));
    return chip;
  });
  byId("parts-list").replaceChildren(...chips);
}

const segmentsOf = (best: Candidate) => (best as { segments?: { text: string; strokes: number[] }[] }).segments ?? [];

/** A line's characters, or a character's radicals. */
async function partsOf({ recognizer }: HanpenPad, best: Candidate, strokes: PadStroke[]): Promise<Part[]> {
  const segments = segmentsOf(best);
  if (segments[1])
    return segments.filter(({ text }) => text.trim()).map(({ text, strokes }) => ({ name: text, strokes }));
  if (!recognizer?.methods.includes("hmm")) return [];
  // The pad closes its recogniser when the language changes.
  const radicals = await recognizer.radicals(strokes, best.text).catch(() => []);
  return radicals.map(({ radical, strokes }) => ({ name: radical, strokes }));
}

let newest: unknown;

export function showInvitation(isShown: boolean): void {
  byId("invitation").hidden = !isShown;
  byId("parts").hidden = byId("scores").hidden = isShown;
}

/** What was read last stays on show after it is typed. */
export async function showInsight(pad: HanpenPad, reading: PadEvents["candidates"]): Promise<void> {
  const { candidates, strokes } = reading;
  if (!candidates[0]) return;
  newest = reading;
  const parts = await partsOf(pad, candidates[0], strokes);
  if (newest !== reading) return;
  showInvitation(false);
  byId("parts-list").lang = byId("scores-list").lang = chosenLanguage();
  byId("parts-title").textContent = segmentsOf(candidates[0])[1]
    ? "Characters"
    : chosenLanguage() === "ko"
      ? "Letters"
      : "Radicals";
  showScores(candidates);
  showParts(strokes, parts);
}
