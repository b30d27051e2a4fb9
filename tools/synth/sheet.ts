// npm run sheet: a contact sheet of synthetic or traced samples, or of the real ones that a pack misreads.

import { Command } from "commander";
import {
  choosePackPath,
  encodingOption,
  langOption,
  type PackOptions,
  packOption,
  parseCount,
} from "../../host/cli/options.js";
import type { Encoding } from "../../host/encodings/encodings.js";
import { createRecognizer } from "../../host/index.js";
import { readPackFile } from "../../host/node/packs.js";
import { writeFileAtomically } from "../../host/node/write-file.js";
import { runTool } from "../common/command.js";
import { Random } from "../common/random.js";
import { HANDWRITING_FONTS } from "../data/handwriting-fonts.js";
import { readInkFile } from "../data/ink-sets.js";
import { buildPath } from "../data/paths.js";
import type { Vertex } from "../data/shapes/geometry.js";
import { loadShapeLibrary } from "../data/shapes/library.js";
import { Repertoire } from "../data/shapes/repertoire.js";
import { range } from "../data/shapes/shape.js";
import { contactSheet } from "./contact-sheet.js";
import { traceFont } from "./tracing/traced-hands.js";
import { createWriter } from "./writer.js";

const COLUMNS = 14;
type Options = PackOptions & { output: string; seed: number; encoding?: Encoding };

function save(samples: Parameters<typeof contactSheet>[0], { output }: Options): void {
  writeFileAtomically(output, contactSheet(samples, COLUMNS));
  console.log(`${output}: ${samples.length} samples`);
}

function showSynthetic(text: string, options: Options): void {
  const write = createWriter(new Repertoire(loadShapeLibrary(), options.lang ?? "han"));
  const random = new Random(options.seed);
  const row = (caption: string) =>
    range(COLUMNS).map((i) => ({ caption, strokes: write(caption, random, { cursiveness: i / (COLUMNS - 1) }) }));
  save([...text.normalize("NFC")].flatMap(row), options);
}

function showTraced(text: string, options: Options): void {
  const wanted = new Set(text.normalize("NFC"));
  const shapes = HANDWRITING_FONTS.flatMap((font) => traceFont(font).filter(({ root }) => wanted.has(root.name)));
  const samples = shapes.map(({ root, strokes }) => ({ caption: root.name, strokes }));
  save(
    [...wanted].flatMap((label) => samples.filter(({ caption }) => caption === label)),
    options,
  );
}

async function showMisread(file: string, options: Options): Promise<void> {
  const pen = await createRecognizer({ pack: readPackFile(choosePackPath("pen", options)) });
  const held = new Set(pen.characters());
  const samples = await readInkFile(file, (sample) => sample, options);
  const misread = samples.flatMap(({ label = "", strokes: timed }) => {
    const strokes = timed.map((stroke) => stroke.map(([x, y]): Vertex => [x, y]));
    const read = pen.recognize(strokes, { top: 2 }).map(({ text }) => text);
    return held.has(label) && read[0] !== label ? [{ strokes, caption: `${label} → ${read.join(" ")}` }] : [];
  });
  save(misread, options);
}

const program = new Command("npm run sheet --");
const subcommand = (usage: string, description: string): Command =>
  program
    .command(usage)
    .description(description)
    .addOption(langOption())
    .option("--output <file>", "an SVG file", buildPath("sheet.svg"));
subcommand("synthetic <characters>", "a row for each character, from print style to running hand")
  .option("--seed <number>", "seeds the draws", parseCount, 1)
  .action(showSynthetic);
subcommand("traced <characters>", "each character as every handwriting font was traced").action(showTraced);
subcommand("misread <ink>", "the labelled samples that a pack gets wrong")
  .addOption(packOption())
  .addOption(encodingOption())
  .action(showMisread);
await runTool(program);
