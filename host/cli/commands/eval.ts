import type { Command } from "commander";
import { badInk } from "../../core/errors.js";
import { type Accuracy, Evaluation } from "../../pen/evaluation.js";
import { processInk } from "../batch.js";
import { INK_FILES } from "../options.js";
import { print, report } from "../output.js";
import { addPenOptions, openPen, type PenOptions } from "../pen-options.js";

interface Options extends PenOptions {
  json?: boolean;
}

function describe({ samples, lacking, top1, top10, confusions }: Accuracy, milliseconds: number): string {
  const confused = confusions.map(({ label, readAs, count }) => `${label}→${readAs || "nothing"} ${count}`);
  return [
    `samples     ${samples}, and ${lacking} more whose label the pack lacks`,
    `top-1       ${top1.toFixed(1)}%`,
    `top-10      ${top10.toFixed(1)}%`,
    `time        ${milliseconds.toFixed(2)} ms a sample`,
    `confusions  ${confused.join(", ") || "none"}\n`,
  ].join("\n");
}

async function evaluate(files: string[], options: Options): Promise<void> {
  const pen = await openPen(options);
  const evaluation = new Evaluation(pen.characters());
  let elapsed = 0;
  await processInk(
    files,
    { encoding: options.encoding },
    {
      handle({ label, strokes }) {
        if (!label) throw badInk("the sample has no label to compare with");
        const start = performance.now();
        const candidates = pen.recognize(strokes, options);
        elapsed += performance.now() - start;
        evaluation.add(label, candidates);
        return "";
      },
      placeholder: () => "",
    },
  );
  const accuracy = evaluation.result();
  if (accuracy.samples === 0) {
    return report(
      accuracy.lacking > 0
        ? `${pen.info.name} holds none of the labels; check --lang`
        : "no labelled samples were read",
    );
  }
  const millisecondsPerSample = elapsed / (accuracy.samples + accuracy.lacking);
  await print(
    options.json
      ? `${JSON.stringify({ ...accuracy, millisecondsPerSample })}\n`
      : describe(accuracy, millisecondsPerSample),
  );
}

export function addEvalCommand(program: Command): void {
  addPenOptions(program.command("eval"))
    .description("measure accuracy and time on labelled ink")
    .argument("[files...]", `labelled ${INK_FILES}`)
    .option("--json", "print JSON")
    .action(evaluate);
}
