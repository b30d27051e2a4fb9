import type { Target } from "hanpen/convert";
import { inBackground } from "./background.js";
import { loadPack } from "./packs.js";
import { attempt, byId, chosen, element } from "./page.js";

const SUMMARIES: Record<Target, string> = {
  "zh-Hant": "Traditional characters",
  "zh-TW": "With Taiwan's words",
  "zh-HK": "With Hong Kong's forms",
  "zh-Hans": "Simplified characters",
  "zh-CN": "With the mainland's words",
};
/** Longer texts are not marked, which would take an element for every few characters. */
const LONGEST_MARKED = 5000;

const source = byId<HTMLTextAreaElement>("source");
let opened = false;

/** Marks the characters that are new to their clause. Conversion keeps punctuation, so clauses pair up. */
function markChanges(before: string, after: string): (Node | string)[] {
  const clausesOf = (text: string): string[] => text.split(/(?<=[\p{P}\n])/u);
  const originals = clausesOf(before);
  return clausesOf(after).flatMap((clause, i) => {
    const [was, is] = [[...(originals[i] ?? "")], [...clause]];
    const kept = (character: string, at: number): boolean =>
      was.length === is.length ? was[at] === character : was.includes(character);
    return is.map((character, at) => (kept(character, at) ? character : element("mark", character)));
  });
}

export async function showConvert(): Promise<void> {
  if (!opened) await inBackground("openConverter", await loadPack("convert-zh"));
  opened = true;
  const [text, to] = [source.value, chosen<Target>("targets")];
  const converted = await inBackground("convert", text, to);
  byId("convert-summary").textContent = SUMMARIES[to];
  byId("converted").lang = to;
  byId("converted").replaceChildren(...(text.length > LONGEST_MARKED ? [converted] : markChanges(text, converted)));
}

byId("convert-view").oninput = () => attempt(showConvert);
