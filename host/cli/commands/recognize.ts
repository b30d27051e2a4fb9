import { type Command, Option } from "commander";
import type { Candidate } from "../../core/candidate.js";
import { badOption } from "../../core/errors.js";
import type { Ink } from "../../core/ink.js";
import { parseLanguage } from "../../core/tags.js";
import type { Sample } from "../../formats/sample.js";
import type { Target } from "../../language/convert/targets.js";
import type { Corrector } from "../../language/corrector.js";
import type { Segment } from "../../line/choose.js";
import type { Direction } from "../../line/layout.js";
import { isCrowded } from "../../line/several.js";
import type { Recognizer } from "../../pen/recognizer.js";
import { placeholderFor, processInk } from "../batch.js";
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

type Reader = (strokes: Ink) => Candidate[];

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
  return (strokes) => lines.recognize(strokes, settings);
}

async function characterReader(pen: Recognizer, options: Options): Promise<Reader> {
  const { context, top = 10 } = options;
  if (options.to || options.direction) throw badOption("--to and --direction go with --line");
  if (!context) return (strokes) => pen.recognize(strokes, options);
  const corrector = await openCorrector(pen, options);
  if (!corrector) throw badOption("--context needs a text pack; give --text-pack FILE, or another --lang");
  return (strokes) => {
    const candidates = pen.recognize(strokes, { ...options, top: Math.max(top, CANDIDATES_IN_CONTEXT) });
    return candidates.length > 0
      ? corrector.correct([candidates], { context, top: candidates.length }).slice(0, top)
      : [];
  };
}

/** A character of a reading that was read from the ink of several. */
function findCrowded(
  ink: Sample["strokes"],
  reading?: Candidate & { segments?: Segment[] },
): { text: string } | undefined {
  if (!reading?.segments) return reading && isCrowded(ink) ? reading : undefined;
  return reading.segments.find(({ strokes, ranges }) =>
    isCrowded(ranges?.map(({ stroke, start, end }) => ink[stroke].slice(start, end)) ?? strokes.map((i) => ink[i])),
  );
}

async function recognize(files: string[], options: Options): Promise<void> {
  const read = await (options.line ? lineReader : characterReader)(await openPen(options), options);
  await processInk(
    files,
    { encoding: options.encoding, unit: options.line ? "line" : "character", labels: false },
    {
      handle({ strokes }, place) {
        const candidates = read(strokes);
        const crowded = findCrowded(strokes, candidates[0]);
        if (crowded) {
          const advice = options.line ? "write them further apart" : "use --line for a phrase";
          warn(`hanpen: ${place}: warning: the ink read as ${crowded.text} looks like several characters; ${advice}`);
        }
        if (options.json) return `${JSON.stringify({ candidates })}\n`;
        // A phrase has spaces of its own, and a sample keeps to one line however many rows it has.
        return `${candidates.map(({ text }) => text.replaceAll("\n", " ")).join(options.line ? "\t" : " ")}\n`;
      },
      placeholder: placeholderFor(options.json),
    },
  );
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
