// Trains the one network that every print pack shares.

import { existsSync, readFileSync } from "node:fs";
import type { Span } from "../../../host/core/box.js";
import { DIMENSIONS, MAP_BYTES } from "../../../host/pen/kernel.js";
import { NO_CHARACTER } from "../../../host/print/characters.js";
import { instantiatePrintKernel, type PrintKernel } from "../../../host/print/kernel.js";
import { Random } from "../../common/random.js";
import { buildPath } from "../../data/paths.js";
import { allKana, alphanumerics, isHan, isSyllable, loneJamo } from "../../data/shapes/character-sets.js";
import { characterCounts } from "../../data/shapes/frequencies.js";
import { convolutions, type NetworkShape } from "../network/architecture.js";
import { descend } from "../network/descend.js";
import { quantizeNetwork } from "../network/quantize-network.js";
import { COMMON_MARKS, KOREAN_MARKS, RARE_MARKS } from "./alphabets.js";
import { composeLine, facesOf } from "./compositor.js";
import type { Script } from "./fonts.js";
import { renderNonText, renderSample } from "./samples.js";

/** Narrower than the pen's, at half the arithmetic: a page takes thousands of calls, on easier input. */
const SHAPE: NetworkShape = { input: "maps", convolutions: convolutions("32/4/2 48/3/1 64/3/2 96/3/1") };
const BATCH = 256;
const RATE = 0.014;
/** Sharper than the pen's: print leaves little doubt, and what matters is the one stroke between homoglyphs. */
const SOFTMAX_SCALE = 20;
const LINE_LENGTH = 10;
const NON_TEXT_SHARE = 0.02;

/** The commonest characters of a kind in a language, the commoner ones several times over. */
export function tickets(language: string, isWanted: (character: string) => boolean, count: number): string[] {
  const commonest = [...characterCounts(language).keys()].filter((c) => c.length === 1 && isWanted(c)).slice(0, count);
  return commonest.flatMap((character, rank) =>
    Array<string>(rank < count / 10 ? 3 : rank < count / 3 ? 2 : 1).fill(character),
  );
}

/** Each kind of line: its script, its share of lines, the share of those that are vertical, and what it draws from. */
function curriculum(): [script: Script, share: number, verticalShare: number, tickets: string[]][] {
  const repeated = (characters: string[], times: number): string[] => Array(times).fill(characters).flat();
  const traditional = tickets("zh-Hant", isHan, 3200);
  const japanese = [...tickets("ja", isHan, 2200), ...traditional.filter((_, i) => i % 5 === 0)];
  return [
    ["han", 0.27, 0.08, tickets("zh-Hans", isHan, 3500)],
    ["han", 0.22, 0.3, traditional],
    ["kana", 0.27, 0.4, [...japanese, ...repeated([...allKana(), ..."ーーーー々〇一二三パピプペポバビブベボッ"], 13)]],
    [
      "hangul",
      0.19,
      0.06,
      [...tickets("ko", isSyllable, 1400), ...loneJamo(), ...traditional.filter((_, i) => i % 25 === 0)],
    ],
    ["latin", 0.08, 0, []],
  ];
}

/** Prints a random line into the kernel's strip. Returns its characters, and a few stretches that are none. */
export function exampleMaker(kernel: PrintKernel) {
  const kinds = curriculum().map(([script, share, verticalShare, characters]) => {
    return { script, share, verticalShare, characters, faces: facesOf(script) };
  });
  const latinFaces = facesOf("latin");
  const marks = [...(COMMON_MARKS + RARE_MARKS + KOREAN_MARKS + NO_CHARACTER), ...alphanumerics()];
  const labels = [...new Set([...marks, ...kinds.flatMap(({ characters }) => characters)])];
  function example(random: Random): { isVertical: boolean; spans: (Span & { character: string })[] } {
    const { script, verticalShare, characters, faces } = kinds[random.weighted(kinds.map(({ share }) => share))];
    const isVertical = random.chance(verticalShare);
    const some = (spans: Span[], length: number) =>
      spans.length === 0 ? [] : Array.from({ length }, () => ({ ...random.pick(spans), character: NO_CHARACTER }));
    if (random.chance(NON_TEXT_SHARE)) return { isVertical, spans: some(renderNonText(kernel, random), 3) };
    const face = random.pick(faces);
    const latinFace = script === "latin" || random.chance(0.5) ? face : random.pick(latinFaces);
    const glyphs = composeLine(
      { script, face, latinFace, isVertical },
      () => random.pick(characters),
      LINE_LENGTH,
      random,
    );
    const sample = renderSample(kernel, glyphs, isVertical, random);
    return {
      isVertical,
      spans: [...sample.characters, ...some(sample.miscuts, 1), ...some(sample.nearMisses, 1 + random.below(2))],
    };
  }
  return { labels, example };
}

export function batchMaker(kernel: PrintKernel, seed: number) {
  const { labels, example } = exampleMaker(kernel);
  const classOf = new Map(labels.map((label, index) => [label, index]));
  function batchAt(step: number): Uint8Array {
    const random = new Random(seed, step);
    const batch = new Uint8Array(BATCH * (MAP_BYTES + 4));
    const classes = new Int32Array(batch.buffer, BATCH * MAP_BYTES);
    for (let filled = 0; filled < BATCH; ) {
      const { isVertical, spans } = example(random);
      for (const { character, start, end } of spans.slice(0, BATCH - filled)) {
        const maps = kernel.drawGlyph(start, end, isVertical);
        batch.set(new Uint8Array(kernel.memory.buffer, maps, MAP_BYTES), filled * MAP_BYTES);
        classes[filled++] = classOf.get(character) as number;
      }
    }
    return batch;
  }
  return { labels, batchAt };
}

export interface NetworkOptions {
  seed: number;
  steps: number;
  threads: number;
  /** Use the last checkpoint as it is. */
  draft?: boolean;
}

/** Trains the network, or what remains of its training, and returns its NETW section. */
export async function trainPrintNetwork({ seed, steps, threads, draft }: NetworkOptions): Promise<Uint8Array> {
  const [checkpoint, output] = ["pt", "json"].map((ending) => buildPath(`networks/print-${seed}.${ending}`));
  if (!draft) {
    const { labels, batchAt } = batchMaker((await instantiatePrintKernel()).kernel, seed);
    const shape = { networks: [SHAPE], dimensions: DIMENSIONS, batch: BATCH, classes: labels.length };
    const schedule = { steps, rate: RATE, scale: SOFTMAX_SCALE, seed, threads };
    await descend("print network", { ...shape, ...schedule, checkpoint, output }, batchAt);
  }
  if (!existsSync(output)) throw new Error("there is no checkpoint of the print network yet; run without --draft");
  return quantizeNetwork(JSON.parse(readFileSync(output, "utf8"))[0].layers);
}
