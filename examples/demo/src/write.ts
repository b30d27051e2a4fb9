import { definePad, fullEngine, type HanpenPad } from "hanpen/web";
import { writeExample } from "./example-ink.js";
import { showInsight, showInvitation } from "./insight.js";
import { hasPack, loadPack } from "./packs.js";
import { byId, chosenLanguage, type Language } from "./page.js";

definePad({ engine: fullEngine, worker: "full-worker.js" });
const pad = byId<HanpenPad>("pad");
pad.addEventListener("candidates", ({ detail }) => showInsight(pad, detail));
// Composing text is marked only in a focused field.
pad.addEventListener("pointerdown", () => byId("written").focus());
byId("write-example").onclick = () => writeExample(pad, chosenLanguage());

let loaded: Language | undefined;

export async function showWrite(): Promise<void> {
  const language = chosenLanguage();
  if (language === loaded) return;
  loaded = undefined;
  byId("written").lang = language;
  showInvitation(true);
  // Writing can begin with the pen pack alone; the others join when they have arrived.
  const pack = await loadPack(`pen-${language}`);
  if (language !== chosenLanguage()) return;
  Object.assign(pad, { pack, textPack: null, readingsPack: null });
  const readings = `readings-${language}`;
  const [textPack, readingsPack] = await Promise.all([
    loadPack(`text-${language}`),
    hasPack(readings) ? loadPack(readings) : null,
  ]);
  if (language !== chosenLanguage()) return;
  Object.assign(pad, { textPack, readingsPack });
  loaded = language;
}
