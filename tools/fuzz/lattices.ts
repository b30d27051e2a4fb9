import assert from "node:assert/strict";
import { Readable } from "node:stream";
import fc from "fast-check";
import { HanpenError } from "../../host/core/errors.js";
import { readLatticeEntries } from "../../host/formats/json/lattices.js";
import { createConverter, type Target } from "../../host/language/convert/index.js";
import {
  type CorrectOptions,
  createCorrector,
  createKoreanAnalyzer,
  type Lattice,
  type LatticeCandidate,
} from "../../host/language/index.js";
import { attempt, attemptAsync, type Check, sound } from "./check.js";
import { applyEdits, edits, replacePart } from "./edits.js";
import { anything, path, readPack, SENTENCES, textOf } from "./inputs.js";

const TARGETS: Target[] = ["zh-Hans", "zh-Hant", "zh-CN", "zh-TW"];
const top = fc.constantFrom(1, 1, 2, 10, 60);

/** Probabilities, percentages, logs, and any other finite figures. */
const scales = [
  fc.nat(30).map((n) => n / 100),
  fc.integer({ min: -30, max: 100 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(0, 1, Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE),
];

function latticeOf(characters: string): fc.Arbitrary<LatticeCandidate[][]> {
  const text = fc.oneof({ weight: 8, arbitrary: textOf(characters, 1, 1) }, textOf(characters, 2, 5));
  const position = (candidate: fc.Arbitrary<LatticeCandidate>) => fc.array(candidate, { minLength: 1, maxLength: 6 });
  return fc.oneof(
    ...scales.map((figure) =>
      fc.array(
        fc.oneof(
          { weight: 5, arbitrary: position(fc.record({ text, score: figure })) },
          position(fc.record({ text, distance: figure })),
          position(fc.record({ text, score: figure, distance: figure })),
        ),
        { minLength: 1, maxLength: 14, size: "max" },
      ),
    ),
  );
}

/** Whether a text is one candidate of each position in turn. */
function isPathOf(text: string, lattice: LatticeCandidate[][]): boolean {
  let ends = [0];
  for (const position of lattice) {
    const texts = position.map((candidate) => candidate.text.normalize("NFC"));
    const after = (end: number): number[] =>
      texts.flatMap((each) => (text.startsWith(each, end) ? end + each.length : []));
    ends = [...new Set(ends.flatMap(after))];
  }
  return ends.includes(text.length);
}

const anyLattice = (language: keyof typeof SENTENCES, name: string): Check => ({
  name: `any well-formed lattice gets sound readings from ${name}`,
  runs: 100,
  property() {
    const converter = language === "zh" ? createConverter({ pack: readPack("convert-zh") }) : undefined;
    const corrector = createCorrector({ pack: readPack(name), converter });
    const to = fc.constantFrom(undefined, ...(converter ? TARGETS : []));
    const options = fc.record({ top, to, context: textOf(SENTENCES[language], 0, 12) });
    return fc.property(latticeOf(SENTENCES[language]), options, (lattice, chosen) => {
      const readings = attempt(() => sound(corrector.correct(lattice, chosen)));
      if (readings instanceof HanpenError) throw readings;
      assert(readings.length >= 1 && readings.length <= chosen.top, `${readings.length} readings`);
      // Korean may put in a syllable that no candidate has.
      for (const { text } of language === "ko" || chosen.to ? [] : readings) assert(isPathOf(text, lattice), text);
      sound(corrector.suggest(chosen.context, chosen));
    });
  },
});

const USUAL = {
  positions: [
    [
      { text: "学", score: 0.5 },
      { text: "밥", score: 0.4 },
    ],
    [{ text: "生", distance: 12 }],
  ],
};

const openSmallCorrectors = () =>
  ["text-zh-v1.hpk", "text-ko-v1.hpk"].map((name) => createCorrector({ pack: readPack(name) }));

export const CHECKS: Check[] = [
  anyLattice("zh", "text-zh-Hans"),
  anyLattice("ja", "text-ja"),
  anyLattice("ko", "text-ko"),
  {
    name: "malformed lattices and options are refused by name, and the corrector goes on as before",
    runs: 500,
    property() {
      const correctors = openSmallCorrectors();
      const readAll = () => correctors.map((corrector) => corrector.correct(USUAL, { top: 3 }));
      const before = readAll();
      const call = [USUAL, { top: 2, context: "大", to: undefined }];
      return fc.property(fc.nat(), path, anything, (first, rest, value) => {
        const [lattice, options] = replacePart(call, [first, ...rest], value) as [Lattice, CorrectOptions];
        for (const corrector of correctors) attempt(() => sound(corrector.correct(lattice, options)));
        assert.deepEqual(readAll(), before);
      });
    },
  },
  {
    name: "a damaged file of lattices gives readings or named errors",
    runs: 300,
    property() {
      const [corrector] = openSmallCorrectors();
      const files = [`${JSON.stringify(USUAL)}\n`.repeat(3), JSON.stringify([USUAL, USUAL], null, 1)];
      return fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
        await attemptAsync(async () => {
          const source = Readable.from([applyEdits(Buffer.from(file), changes)]);
          for await (const entries of readLatticeEntries(source, corrector.begin)) {
            for (const entry of entries) attempt(() => sound(entry.read().finish()));
          }
        });
      });
    },
  },
  {
    name: "any text is converted alike whole and in pieces",
    runs: 200,
    property() {
      const converter = createConverter({ pack: readPack("convert-zh") });
      return fc.property(textOf(SENTENCES.zh, 1, 40), fc.constantFrom(...TARGETS), fc.nat(40), (text, to, cut) => {
        const stream = converter.stream({ to });
        const pieces = stream.write(text.slice(0, cut)) + stream.write(text.slice(cut)) + stream.end();
        assert.equal(
          attempt(() => converter.convert(text, { to })),
          pieces,
        );
        assert(sound(converter.alternatives(text, { to })).length > 0);
      });
    },
  },
  {
    name: "any text has a Korean analysis of each of its words",
    runs: 100,
    property() {
      const analyzer = createKoreanAnalyzer({ pack: readPack("text-ko") });
      return fc.property(textOf(SENTENCES.ko, 0, 20), top, (text, count) => {
        const analyses = attempt(() => analyzer.analyze(text, { top: count }));
        if (analyses instanceof HanpenError) throw analyses;
        assert(analyses.length >= 1 && analyses.every(({ score }) => score >= 0 && score <= 1));
        for (const { eojeols } of analyses) assert(eojeols.every(({ morphemes }) => morphemes.length > 0));
      });
    },
  },
];
