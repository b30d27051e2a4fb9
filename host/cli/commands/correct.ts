import { type Command, Option } from "commander";
import { HanpenError } from "../../core/errors.js";
import type { Encoding } from "../../encodings/encodings.js";
import { readLatticeEntries } from "../../formats/json/lattices.js";
import type { Target } from "../../language/convert/targets.js";
import { MODEL_NAMES, type ModelName } from "../../language/words/tables/layout.js";
import { readContents } from "../../node/input.js";
import { placeholderFor, processFiles } from "../batch.js";
import { loadCorrector, toOption } from "../language-options.js";
import { choosePackPath, encodingOption, langOption, type PackOptions, packOption, parseCount } from "../options.js";

interface Options extends PackOptions {
  model: ModelName;
  top: number;
  context: string;
  to?: Target;
  json?: boolean;
  encoding?: Encoding;
}

/** Scores are shares of the readings found, so printed ones come from a search for at least this many. */
const SCORED_READINGS = 10;

async function correct(files: string[], options: Options): Promise<void> {
  const { model, top, context, to, json } = options;
  if (options.lang === "han" && options.pack === undefined) {
    throw new HanpenError("bad-option", "han is a set of characters, not a language; use zh-Hans, zh-Hant, ja or ko");
  }
  const corrector = await loadCorrector(choosePackPath("text", options), { to, model });
  const begin = () => corrector.begin({ top, context, to }, json ? SCORED_READINGS : 1);
  await processFiles(files, (file) => readLatticeEntries(readContents(file), begin, options.encoding), {
    handle(correction) {
      const candidates = correction.finish();
      if (json) return `${JSON.stringify({ candidates })}\n`;
      return `${candidates.map(({ text }) => text.replace(/[\r\n]/g, " ")).join("\t")}\n`;
    },
    placeholder: placeholderFor(json),
  });
}

export function addCorrectCommand(program: Command): void {
  program
    .command("correct")
    .description("choose among a recogniser's candidates by context")
    .argument("[files...]", 'lattices as JSON Lines or JSON: {"positions":[[{"text","score"}, ...], ...]}')
    .addOption(langOption())
    .addOption(packOption())
    .addOption(
      new Option(
        "--model <name>",
        "the language model; clustered groups words by meaning in Chinese, by use in Japanese",
      )
        .choices(MODEL_NAMES)
        .default("best"),
    )
    .option("-n, --top <count>", "how many readings to print, separated by tabs", parseCount, 1)
    .option("--context <text>", "the text before each lattice", "")
    .addOption(toOption("convert Chinese in the same search"))
    .addOption(encodingOption())
    .option("--json", 'print {"candidates":[{"text","score"}]}')
    .action(correct);
}
