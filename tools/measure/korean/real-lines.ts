// The Korean stages on lattices from real handwritten lines.

import type { Positions } from "../../../host/language/shared/model.js";
import { createLineRecognizer } from "../../../host/line/index.js";
import { readBundledPack } from "../../../host/node/packs.js";
import { cachedLater, fingerprint } from "../../data/cache.js";
import { readInkSet } from "../../data/ink-sets.js";
import { openCorrector, openPen } from "../../data/packs.js";

export interface RealLine {
  label: string;
  positions: Positions;
}

/** The pen's ten candidates for each character that the line recogniser cuts out of a line. */
export function readRealLines(): Promise<RealLine[]> {
  const name = `korean-lines-${fingerprint(readBundledPack("pen-ko"), readBundledPack("text-ko"))}`;
  return cachedLater(name, async () => {
    const recognizer = await openPen("ko");
    const lines = createLineRecognizer({ recognizer, corrector: openCorrector("ko") });
    return readInkSet("ko-notes-lines").map(({ label, strokes }) => {
      const segments = lines.recognize(strokes, { top: 1 })[0]?.segments ?? [];
      const positions = segments.map((segment) => {
        const ink = segment.strokes.map((stroke) => strokes[stroke]);
        return ink.length === 0 ? [{ text: " ", score: 1 }] : recognizer.recognize(ink);
      });
      return { label, positions };
    });
  });
}

/**
 * From the recognition rates before any stage and after each in turn. The correction rate is the paper's equation 10,
 * and the ambiguity resolution rate its equation 12: a stage's part of the whole increase.
 */
export function stageRates(rates: readonly number[]): { correction: number; resolution: number }[] {
  const [raw, last] = [rates[0], rates[rates.length - 1]];
  return rates.map((rate, i) => ({
    correction: (rate - raw) / (1 - raw),
    resolution: (rate - (rates[i - 1] ?? raw)) / (last - raw),
  }));
}
