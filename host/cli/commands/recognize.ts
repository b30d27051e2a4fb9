import { type Command, Option } from "commander";
import type { Candidate } from "../../core/candidate.js";
import { badOption } from "../../core/errors.js";
import type { Ink } from "../../core/ink.js";
import { parseLanguage } from "../../core/tags.js";
import { flatInkOf, type InkRecord, sampleOf } from "../../formats/read.js";
import type { Target } from "../../language/convert/targets.js";
import type { Corrector } from "../../language/corrector.js";
import type { Segment } from "../../line/choose.js";
import type { Direction } from "../../line/layout.js";
import { isCrowded, isSeveralCharacters } from "../../line/several.js";
import { readInkFileRecords } from "../../node/ink-file.js";
import type { Recognizer } from "../../pen/recognizer.js";
import { placeholderFor, processFiles } from "../batch.js";
import { loadCorrector, toOption } from "../language-options.js";
import { choosePackPath, INK_FILES, parseCount } from "../options.js";
import { warn } from "../output.js";
import { addPenOptions, openPen, type PenOptions } from "../pen-options.js";

interface Options extends PenOptions {
  top?: number;
  line?: boolean;
  direction?: Direction;
  context?: string;
  textPack?: string;
  correct: boolean;
  to?: Target;
  json?: boolean;
}

/** `crowded` is a character of the best candidate that was read from the ink of several. */
type Reader = (record: InkRecord) => { candidates: Candidate[]; crowded?: { text: string } };

/** The recogniser's candidates that the context may promote. */
const CANDIDATES_IN_CONTEXT = 20;

/** The text pack that goes with a pen pack, unless there is none or it is not wanted. */
async function openCorrector(pen: Recognizer, { textPack, correct, to }: Options): Promise<Corrector | undefined> {
  if (!correct || (textPack === undefined && pen.info.language === "han")) return undefined;
  return loadCorrector(textPack ?? choosePackPath("text", { lang: parseLanguage(pen.info.language) }), { to });
}

async function lineReader(recognizer: Recognizer, options: Options): Promise<Reader> {
  const { createLineRecognizer } = await import("../../line/index.js");
  const lines = createLineRecognizer({ recognizer, corrector: await openCorrector(recognizer, options) });
  const settings = { ...options, top: options.top ?? (options.json ? undefined : 1) };
  // Refuses options that cannot work now, rather than at the first sample.
  lines.startDrawing(settings);
  return (record) => {
    const { strokes } = sampleOf(record);
    const candidates = lines.recognize(strokes, settings);
    const inkOf = (segment: Segment): Ink =>
      segment.ranges?.map(({ stroke, start, end }) => strokes[stroke].slice(start, end)) ??
      segment.strokes.map((i) => strokes[i]);
    return { candidates, crowded: candidates[0]?.segments.find((segment) => isSeveralCharacters(inkOf(segment))) };
  };
}

async function characterReader(pen: Recognizer, options: Options): Promise<Reader> {
  const { context, top = 10 } = options;
  if (options.to || options.direction) throw badOption("--to and --direction go with --line");
  const corrector = context ? await openCorrector(pen, options) : undefined;
  if (context && !corrector) throw badOption("--context needs a text pack; give --text-pack FILE, or another --lang");
  const settings = corrector ? { ...options, top: Math.max(top, CANDIDATES_IN_CONTEXT) } : options;
  return (record) => {
    const ink = flatInkOf(record);
    const found = pen.recognizeFlat(ink, settings);
    const candidates =
      corrector && found.length > 0 ? corrector.correct([found], { context, top: found.length }).slice(0, top) : found;
    return { candidates, crowded: isCrowded(ink) ? candidates[0] : undefined };
  };
}

async function recognize(files: string[], options: Options): Promise<void> {
  const read = await (options.line ? lineReader : characterReader)(await openPen(options), options);
  const unit = options.line ? "line" : "character";
  await processFiles(files, (file) => readInkFileRecords(file, { encoding: options.encoding, unit, labels: false }), {
    handle(record, place) {
      const { candidates, crowded } = read(record);
      if (crowded) {
        const advice = options.line ? "write them further apart" : "use --line for a phrase";
        warn(`hanpen: ${place}: warning: the ink read as ${crowded.text} looks like several characters; ${advice}`);
      }
      if (options.json) return `${JSON.stringify({ candidates })}\n`;
      // A phrase has spaces of its own, and a sample keeps to one line however many rows it has.
      return `${candidates.map(({ text }) => text.replaceAll("\n", " ")).join(options.line ? "\t" : " ")}\n`;
    },
    placeholder: placeholderFor(options.json),
  });
}

export function addRecognizeCommand(program: Command): void {
  addPenOptions(program.command("recognize"))
    .description("read handwriting: a line of output for each sample")
    .argument("[files...]", INK_FILES)
    .option("-n, --top <count>", "how many candidates to give (default: 10; with --line 1, or 5 as JSON)", parseCount)
    .addOption(
      new Option("--line", "each sample is a phrase or a page, not one character").conflicts(["partial", "prior"]),
    )
    .addOption(
      new Option("--direction <way>", "of the phrase; found from the ink by default").choices([
        "horizontal",
        "vertical",
        "overlaid",
      ]),
    )
    .option("--context <text>", "the text before each sample")
    .option("--text-pack <file>", "use this language pack in place of the bundled one")
    .option("--no-correct", "read a phrase by shape alone, without a language pack")
    .addOption(toOption("convert a Chinese phrase as it is read"))
    .option("--json", "print JSON, with scores")
    .action(recognize);
}
