import { checkLattice } from "../../host/core/lattice.js";
import { createCorrector, type LatticeCandidate } from "../../host/language/index.js";
import { createKoreanAnalyzer } from "../../host/language/korean/index.js";
import { readBundledPack } from "../../host/node/packs.js";
import { printTable } from "../common/table.js";
import { cpuSeconds } from "../common/timing.js";
import { hasData } from "../data/paths.js";
import { isSyllable } from "../data/shapes/character-sets.js";
import { createDistanceReaders, createRankReader } from "../measure/korean/jamo-reader.js";
import { RAW_ACCURACY, type Reader } from "../measure/korean/lattices.js";
import { createDistortedReader } from "../synth/distorted-reader.js";
import { devText } from "../train/korean/corpus/sources.js";

/** For a checkout without the data folder. */
const OWN_SENTENCES = [
  "오늘 아침에는 비가 많이 와서 버스를 타고 학교에 갔다.",
  "정부는 내년부터 새로운 제도를 시행하겠다고 밝혔습니다.",
  "친구가 추천해 준 책을 읽어 보니 생각보다 훨씬 재미있었어요.",
];
/** At these, first candidates are right about 71% of the time. */
const DISTANCE_NOISE = 1.03;
const PEN_SEVERITY = 1.8;

/** Processor seconds for the fastest of three runs, the first of which also warms the code. */
const time = (work: () => unknown): number => Math.min(...[0, 1, 2].map(() => cpuSeconds(work)));

function toLattice(sentence: string, reader: Reader): LatticeCandidate[][] {
  return Array.from(sentence, (text) => (isSyllable(text) && reader(text)) || [{ text, score: 1 }]);
}

export async function run(): Promise<void> {
  const pack = readBundledPack("text-ko");
  const corrector = createCorrector({ pack });
  const analyzer = createKoreanAnalyzer({ pack });
  const sentences = hasData ? devText("unseen").slice(0, 150) : Array.from({ length: 50 }, () => OWN_SENTENCES).flat();
  const syllables = [...sentences.join("")].filter(isSyllable);
  const byDistance = createDistanceReaders()(DISTANCE_NOISE, 1);
  const byPen = hasData ? [await createDistortedReader("ko", { severity: PEN_SEVERITY, seed: 1 })] : [];
  const [distances, ranks, pen] = [byDistance, createRankReader(RAW_ACCURACY, 1), ...byPen].map((reader) =>
    sentences.map((sentence) => toLattice(sentence, reader)),
  );
  const lines = distances.map((lattice) => JSON.stringify(lattice));

  const jobs: Record<string, () => unknown> = {
    "baseline: parse and check the lattices' JSON": () => lines.map((line) => checkLattice(JSON.parse(line))),
    "correct, ten candidates with distances": () => distances.map((lattice) => corrector.correct(lattice)),
    "correct, ten candidates with flat scores": () => ranks.map((lattice) => corrector.correct(lattice)),
    ...(pen && {
      "correct, ten candidates from distorted ink": () => pen.map((lattice) => corrector.correct(lattice)),
    }),
    "correct, distances, five readings": () => distances.map((lattice) => corrector.correct(lattice, { top: 5 })),
    "analyse text": () => sentences.map((sentence) => analyzer.analyze(sentence)),
  };
  const seconds = Object.values(jobs).map(time);
  printTable(
    `Korean: text-ko.hpk has ${pack.length} bytes and opens in ${(1000 * time(() => createCorrector({ pack }))).toFixed(0)} ms (processor time; synthetic lattices)`,
    ["Job", "Syllables a second", "Time against the baseline"],
    Object.keys(jobs).map((job, i) => [
      job,
      Math.round(syllables.length / seconds[i]),
      `${(seconds[i] / seconds[0]).toFixed(1)}×`,
    ]),
  );

  const runs = [50, 200, 800].map((length) => {
    const lattice = toLattice(syllables.slice(0, length).join(""), byDistance);
    return [length, (1000 * time(() => corrector.correct(lattice))).toFixed(0)];
  });
  printTable("Korean: a run without a space, ten candidates each", ["Syllables", "ms"], runs);
}
