import type { Ink } from "../../core/ink.js";
import type { LineCandidate } from "../../line/index.js";
import type { LineOptions, WorkerRecognizer } from "../calls.js";
import { inkOf, rangesOf } from "../segments.js";

export interface HandwritingDrawingSegment {
  strokeIndex: number;
  beginPointIndex: number;
  /** Exclusive. */
  endPointIndex: number;
}

export interface HandwritingSegment {
  grapheme: string;
  /** In UTF-16 units of the prediction's text. */
  beginIndex: number;
  endIndex: number;
  drawingSegments: HandwritingDrawingSegment[];
}

export interface HandwritingPrediction {
  text: string;
  segmentationResult: HandwritingSegment[];
}

function toPrediction({ text, segments }: LineCandidate, ink: Ink): HandwritingPrediction {
  let endIndex = 0;
  const segmentationResult = segments.flatMap((segment) => {
    const beginIndex = endIndex;
    endIndex += segment.text.length;
    const drawingSegments = rangesOf(segment, ink).map(({ stroke, start, end }) => ({
      strokeIndex: stroke,
      beginPointIndex: start,
      endPointIndex: end,
    }));
    // A space or a line break has no ink, and so no segment.
    return drawingSegments[0] ? { grapheme: segment.text, beginIndex, endIndex, drawingSegments } : [];
  });
  return { text, segmentationResult };
}

/** The floor of a character's probability, so that one miss does not zero the mean. */
const LEAST_SCORE = 0.001;

/** How well a pack's reading fits the ink: the geometric mean of its characters' probabilities, weighted by stroke count. */
async function fitOf(recognizer: WorkerRecognizer, { segments }: LineCandidate, ink: Ink): Promise<number> {
  let sum = 0;
  for (const segment of segments) {
    const { text, strokes } = segment;
    if (strokes.length === 0) continue;
    const candidates = await recognizer.recognize(inkOf(segment, ink));
    sum += strokes.length * Math.log(LEAST_SCORE + (candidates.find((each) => each.text === text)?.score ?? 0));
  }
  return Math.exp(sum / ink.length);
}

/** The best readings of several packs. A line's score is only a share of its own pack's, so each pack is weighed by its fit. */
export async function predict(
  recognizers: readonly WorkerRecognizer[],
  ink: Ink,
  options: LineOptions & { top: number },
): Promise<HandwritingPrediction[]> {
  const byPack = await Promise.all(
    recognizers.map(async (recognizer) => {
      const lines = await recognizer.recognizeLine(ink, options);
      const fit = recognizers.length > 1 && lines[0] ? await fitOf(recognizer, lines[0], ink) : 1;
      return lines.map((line) => ({ ...line, score: line.score * fit }));
    }),
  );
  return byPack
    .flat()
    .sort((a, b) => b.score - a.score)
    .filter((line, i, all) => all.findIndex(({ text }) => text === line.text) === i)
    .slice(0, options.top)
    .map((line) => toPrediction(line, ink));
}
