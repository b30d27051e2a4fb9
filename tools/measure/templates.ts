// Section 7 of Lee, Shyu, Huang and Jeng, with Debian's fonts and a simulated scanner.

import { instantiatePrintKernel } from "../../host/print/kernel.js";
import type { TemplateMatcher } from "../../host/print/templates/matcher.js";
import { startProgress } from "../common/progress.js";
import { Random } from "../common/random.js";
import { percent, printTable, thousands } from "../common/table.js";
import { big5Level1 } from "../data/shapes/character-sets.js";
import { characterCounts } from "../data/shapes/frequencies.js";
import type { Raster } from "../train/print/raster.js";
import { LearnedTemplates } from "../train/print/templates/learned-templates.js";
import { loadTemplates } from "../train/print/templates/loaded-matcher.js";
import { bitmapOf, codesOf, scan } from "../train/print/templates/scanner.js";
import { openTypeface } from "../train/print/typefaces.js";

const MING = ["arphic/uming.ttc#0", "TW-Sung-98_1.ttf", "cwming.ttf"];
const KAI = ["arphic/ukai.ttc#0", "TW-Kai-98_1.ttf", "cwkai.ttf"];
const STYLES = [...MING, ...KAI];
/** Twelve points at the paper's 400 dpi. */
const EM = 67;
const SEEDS = { training: 1, test: 2 };

interface Trial {
  title: string;
  paper: string;
  /** Each set of templates: the styles that it learns, and those that it is tested on. */
  runs: [learned: string[], tested: string[]][];
}

const onItself = (styles: string[]): Trial["runs"][number] => [styles, styles];
const TRIALS: Trial[] = [
  { title: "One style", paper: "", runs: STYLES.map((style) => onItself([style])) },
  { title: "Ming, three styles", paper: "", runs: [onItself(MING)] },
  { title: "Kai, three styles", paper: "", runs: [onItself(KAI)] },
  { title: "One font: the two above", paper: "99.2%", runs: [onItself(MING), onItself(KAI)] },
  { title: "Both fonts, six styles", paper: "95.3%", runs: [onItself(STYLES)] },
  {
    title: "Four styles, tested on the other two",
    paper: "",
    runs: [
      [
        [MING[0], MING[2], KAI[0], KAI[2]],
        [MING[1], KAI[1]],
      ],
    ],
  },
];

/** Two images of each character that a style has: one of the original, and one of a photocopy. */
function* scanSets(style: string, characters: readonly string[], seed: number): Generator<[string, Raster]> {
  const typeface = openTypeface(style, EM);
  const random = new Random(seed, STYLES.indexOf(style));
  for (const character of characters) {
    const glyph = typeface.glyph(character);
    if (glyph) for (const copied of [false, true]) yield [character, scan(glyph, copied, random)];
  }
}

export interface Tally {
  images: number;
  first: number;
  amongTen: number;
}

/** A tally for each trial, by its title. */
export async function runTrials(
  commonestFirst: readonly string[],
  onStyle = (): void => {},
): Promise<Map<string, Tally>> {
  const { kernel } = await instantiatePrintKernel();
  const runs = TRIALS.flatMap(({ title, runs }) =>
    runs.map(([learned, tested]) => ({ title, learned, tested, templates: new LearnedTemplates(commonestFirst) })),
  );
  for (const style of STYLES) {
    const learners = runs.filter(({ learned }) => learned.includes(style));
    for (const [character, image] of scanSets(style, commonestFirst, SEEDS.training)) {
      const codes = codesOf(kernel, image);
      if (codes) for (const { templates } of learners) templates.learn(character, codes);
    }
    onStyle();
  }
  const matchers: TemplateMatcher[] = runs.map(({ templates }) => loadTemplates(kernel, templates.toBytes()));
  const tallies = new Map(TRIALS.map(({ title }) => [title, { images: 0, first: 0, amongTen: 0 }]));
  for (const style of STYLES) {
    for (const [character, image] of scanSets(style, commonestFirst, SEEDS.test)) {
      runs.forEach(({ title, tested }, i) => {
        if (!tested.includes(style)) return;
        const rank = matchers[i]
          .match(bitmapOf(image), image.width, image.height)
          .findIndex(({ text }) => text === character);
        const tally = tallies.get(title) as Tally;
        tally.images++;
        tally.first += Number(rank === 0);
        tally.amongTen += Number(rank >= 0);
      });
    }
    onStyle();
  }
  return tallies;
}

export async function run(): Promise<void> {
  const counts = characterCounts("zh-Hant");
  const characters = big5Level1().sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
  const progress = startProgress("scanning", 2 * STYLES.length);
  const tallies = await runTrials(characters, () => progress.increment());
  progress.stop();
  printTable(
    `Templates on ${thousands(characters.length)} characters (synthetic scans)`,
    ["Templates", "Test images", "First", "Among ten", "The paper"],
    TRIALS.map(({ title, paper }) => {
      const { images, first, amongTen } = tallies.get(title) as Tally;
      return [title, thousands(images), percent(first / images, 2), percent(amongTen / images, 2), paper];
    }),
  );
}
