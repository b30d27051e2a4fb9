// Lines of synthetic and "may train" ink, in many hands and spacings.

import type { Language } from "../../../host/core/tags.js";
import type { Recognizer } from "../../../host/index.js";
import type { Random } from "../../common/random.js";
import { type InkSample, readInkSet } from "../../data/ink-sets.js";
import { dataLines } from "../../data/paths.js";
import { isHan, isSyllable } from "../../data/shapes/character-sets.js";
import { mapPoints } from "../../data/shapes/geometry.js";
import { Repertoire } from "../../data/shapes/repertoire.js";
import { range, type ShapeLibrary } from "../../data/shapes/shape.js";
import { type Arrangement, type AssembledLine, assembleLine } from "../../synth/lines.js";
import { createWriter } from "../../synth/writer.js";

const TEXTS: Record<Language, string> = {
  "zh-Hans": "zh-Hans/xquad.txt",
  "zh-Hant": "zh-Hant/tatoeba.txt.gz",
  han: "zh-Hans/xquad.txt",
  ja: "ja/jsts.txt.gz",
  ko: "ko/common-voice.txt",
};
const LONGEST = 10;

function drawArrangement(random: Random): Arrangement {
  const narrowest = random.between(-0.14, 0.2);
  return {
    vertical: random.chance(0.35),
    gaps: [narrowest, narrowest + random.between(0.08, 0.28)],
    pitch: random.chance(0.2) ? random.between(0.9, 1.35) : undefined,
    unevenness: random.between(0.3, 2.2),
  };
}

/** Each call of the result makes one more line of the pen pack's language. */
export function lineMaker(
  language: Language,
  pen: Recognizer,
  library: ShapeLibrary,
  random: Random,
): () => AssembledLine {
  const held = new Set([...pen.characters(), ...(language === "ko" ? " " : "")]);
  const write = createWriter(new Repertoire(library, language));
  const real = language === "ja" ? readInkSet("ja-kanjicanvas") : [];
  const sentences = dataLines(`text/${TEXTS[language]}`)
    .map((line) => [...line].filter((character) => held.has(character)))
    .filter((line) => line.length > LONGEST);
  const vocabulary = [...new Set(sentences.flat())].filter((character) => isHan(character) || isSyllable(character));

  return () => {
    const [severity, cursiveness] = [random.between(0.2, 1.7), random.next() ** 1.5];
    const written = (label: string): InkSample => ({
      label,
      strokes:
        label === " " ? [] : write(label, random, { severity: severity * random.between(0.8, 1.2), cursiveness }),
    });
    const length = random.chance(0.3) ? 1 + random.below(3) : 4 + random.below(LONGEST - 3);
    const sentence = random.pick(sentences);
    const start = random.below(sentence.length - length + 1);
    const phrase = sentence.slice(start, start + length);
    const any = (): InkSample => (real.length > 0 ? random.pick(real) : written(random.pick(vocabulary)));
    // Running text alone would favour cutting, since the halves of a rare character are often common ones.
    const samples = random.chance(0.4) || phrase[0] === " " ? range(length).map(any) : phrase.map(written);
    // Hands differ in how tall they write.
    const stretch = Math.exp(random.normal(0.13));
    const stretched = samples.map(({ label, strokes }) => ({
      label,
      strokes: mapPoints(strokes, ([x, y]) => [x, y * stretch]),
    }));
    return assembleLine(stretched, random, drawArrangement(random));
  };
}
