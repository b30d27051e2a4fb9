import { quantile } from "../../host/core/statistics.js";
import { createLineRecognizer } from "../../host/line/index.js";
import { Random } from "../common/random.js";
import { printTable } from "../common/table.js";
import { milliseconds } from "../common/timing.js";
import { openCorrector, openPen } from "../data/packs.js";
import { drawLines } from "../measure/line-accuracy.js";
import { assembleLine } from "../synth/lines.js";
import { benchInk } from "./ink.js";

const LENGTHS = [10, 30, 100, 300];
/** The strokes at the end of each line that are timed. */
const TIMED_STROKES = 60;
/** The line code is JavaScript, which V8 is still compiling after a thousand strokes. */
const WARM_UP_ROUNDS = 5;

export async function run(): Promise<void> {
  const recognizer = await openPen("zh-Hans");
  const lines = createLineRecognizer({
    recognizer,
    corrector: openCorrector("zh-Hans"),
  });
  const { name, samples } = benchInk("zh-casual");
  const pool = drawLines(recognizer, samples, 40).flat();

  let calls = 0;
  const recognize = recognizer.recognizeWithOdds.bind(recognizer);
  recognizer.recognizeWithOdds = (...given) => {
    calls++;
    return recognize(...given);
  };

  const measure = (length: number): (string | number)[] => {
    // Every line ends in the same characters, so only its length differs.
    const { strokes } = assembleLine(pool.slice(-length), new Random(1));
    const drawing = lines.startDrawing();
    for (const stroke of strokes.slice(0, -TIMED_STROKES)) drawing.addStroke(stroke);
    const atOnce = milliseconds(() => lines.recognize(strokes));
    drawing.candidates();
    const counts: number[] = [];
    const times = strokes.slice(-TIMED_STROKES).map((stroke) =>
      milliseconds(() => {
        const before = calls;
        drawing.addStroke(stroke);
        drawing.candidates();
        counts.push(calls - before);
      }),
    );
    const single =
      pool.reduce((sum, sample) => sum + milliseconds(() => recognizer.recognize(sample.strokes)), 0) / pool.length;
    return [
      length,
      quantile(counts, 0.5),
      ...[quantile(times, 0.5), quantile(times, 0.95), atOnce / length].map((time) => `${(time / single).toFixed(1)}×`),
    ];
  };
  for (let round = 0; round < WARM_UP_ROUNDS; round++) LENGTHS.forEach(measure);
  const header = [
    "Characters in the line",
    "Recognitions for a new stroke, median",
    "Its time, median",
    "95th percentile",
    "All at once, each character",
  ];
  printTable(`Lines of ${name} ink, in times one recognition`, header, LENGTHS.map(measure));
}
