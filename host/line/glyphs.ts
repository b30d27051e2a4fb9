// Recognises a group of pieces as one character.

import type { Candidate } from "../core/candidate.js";
import { sumOf } from "../core/statistics.js";
import { NETWORK_TAGS } from "../pen/kernel.js";
import type { RecognizeOptions } from "../pen/options.js";
import type { Recognizer } from "../pen/recognizer.js";
import { bounded, type Piece } from "./cuts.js";
import type { CutRow, Group } from "./groups.js";
import { DOTTED_MARKS, homoglyphsOf, KIND_COUNT, kindOf, SCRIPT, SCRIPT_COUNT, scriptOfKind } from "./kinds.js";
import { Memo } from "./memo.js";
import { type Frame, type LineStroke, tagOf, turned, UPRIGHT } from "./strokes.js";

/** Part of a stroke: its points from `start` up to `end`. */
export interface StrokeRange {
  stroke: number;
  start: number;
  end: number;
}

/** What the recogniser makes of a group, whatever its size and place. */
export interface Shape {
  /** In the order written. */
  ranges: StrokeRange[];
  /** Whether it takes only part of some stroke. */
  isPartial: boolean;
  /** In nats: the odds of its best candidate against no character at all. */
  odds: number;
  /** By kind, best first. */
  candidates: Candidate[][];
  /** By kind, the log of their share of the probability; -Infinity without any. */
  logShares: number[];
  /** What the network sees of it: figures of about -2 to 2. */
  features: number[];
  /** Those made from it so far, by what they were made with. */
  glyphs: Map<string, Glyph>;
}

/** A shape as a character of one script: a position of the lattice. */
export interface Glyph {
  /** Unique among glyphs. */
  id: number;
  shape?: Shape;
  script: number;
  /** Probabilities, best first. */
  candidates: Candidate[];
}

export const SHAPE_FEATURES = SCRIPT_COUNT + 6;
/** How many candidates the recogniser gives, and so how deep the lattice goes. */
const CANDIDATES = 24;
/** As shares of a candidate's probability: what its homoglyphs start with, and the marks that are made of dots. */
const [HOMOGLYPH_SHARE, DOTTED_SHARE] = [0.4, 0.03];
/** The scale of the pack's prior when a language model follows, which counts how common characters are again. */
export const PRIOR_WITH_LANGUAGE = 0.5;
/** Stands for strokes that the radical HMMs cannot align with any allowed character. */
const UNREADABLE: Candidate = { text: "\ufffd", score: 1 };
const IN_LANGUAGE = /^[\p{L}\p{N}\p{P}]$/u;
/** In radians: ink that slopes less is recognised as it is. */
const LEVEL = 0.06;

let glyphCount = 0;

/** The glyph of a shape that `key` names. Its identity lets the language model's answers be remembered. */
export function glyphOf(shape: Shape, script: number, key: string, candidates: () => Candidate[]): Glyph {
  if (!shape.glyphs.has(key)) shape.glyphs.set(key, { id: glyphCount++, shape, script, candidates: candidates() });
  return shape.glyphs.get(key) as Glyph;
}

/** A shape's candidates of one script, weighed by the network's score for each kind. */
export function weighKinds(shape: Shape, script: number, scores: number[]): Glyph {
  const kinds = [...shape.candidates.keys()].filter((kind) => scriptOfKind(kind) === script && shape.candidates[kind]);
  const most = Math.max(...kinds.map((kind) => scores[kind]));
  // Rounded, so that a slight change in the row keeps the glyph.
  const losses = kinds.map((kind) => Math.min(Math.round(2 * (most - scores[kind])) / 2, 30));
  return glyphOf(shape, script, `${script} ${losses}`, () => {
    const weighed = kinds.flatMap((kind, i) =>
      shape.candidates[kind].map(({ text, score }) => ({ text, score: score * Math.exp(-losses[i]) })),
    );
    const total = sumOf(weighed, ({ score }) => score);
    return weighed
      .sort((a, b) => b.score - a.score)
      .map(({ text, score }) => ({ text, score: Math.max(score / total, 1e-12) }));
  });
}

type Part = Pick<Piece, "stroke" | "start" | "end">;

function rangesOf(pieces: readonly Part[]): Part[] {
  const ranges: Part[] = [];
  for (const { stroke, start, end } of pieces) {
    const last = ranges.at(-1);
    if (last?.stroke === stroke) last.end = end;
    else ranges.push({ stroke, start, end });
  }
  return ranges.sort((a, b) => a.stroke.index - b.stroke.index);
}

export class ShapeReader {
  readonly #pen: Recognizer;
  readonly #options: RecognizeOptions;
  readonly #allows: (text: string) => boolean;
  readonly #canGlance: boolean;
  readonly #shapes = new Memo<number, Shape>();

  /** `allows` accepts the characters that may be given: the recogniser's, less any that `options.only` leaves out. */
  constructor(pen: Recognizer, options: RecognizeOptions, allows: (text: string) => boolean) {
    this.#pen = pen;
    this.#options = { ...options, top: CANDIDATES };
    this.#allows = allows;
    this.#canGlance =
      options.method !== "hmm" && pen.pack.sections.filter(({ tag }) => NETWORK_TAGS.includes(tag)).length > 1;
  }

  read({ row, pieces, cuts }: CutRow, { from, to, isLikely }: Group): Shape {
    return this.#read(pieces, cuts[from].at, cuts[to].at, row, this.#canGlance && !isLikely);
  }

  readWhole(strokes: readonly LineStroke[]): Shape {
    const pieces = strokes.map((stroke) => ({ stroke, start: 0, end: stroke.points.length }));
    return this.#read(pieces, 0, pieces.length, UPRIGHT, false);
  }

  #read(
    pieces: readonly Part[],
    first: number,
    end: number,
    { angle: slope, vertical }: Frame,
    glance: boolean,
  ): Shape {
    const angle = Math.abs(slope) < LEVEL ? 0 : slope;
    const { end: stop, stroke } = pieces[end - 1];
    // The sum names the strokes, where the first starts and the last stops, the frame, and the effort.
    let key = tagOf(-pieces[first].start - 2) + 2 * tagOf(stop - stroke.points.length - 2);
    key += Math.round(1e3 * angle) + Number(vertical) + Number(glance) / 2;
    for (let i = first; i < end; i++) if (i === first || pieces[i].start === 0) key += pieces[i].stroke.tag;
    return this.#shapes.get(key, () => this.#recognize(pieces.slice(first, end), angle, vertical, glance));
  }

  age(): void {
    this.#shapes.age();
  }

  #recognize(pieces: readonly Part[], angle: number, vertical: boolean, glance: boolean): Shape {
    const ranges = rangesOf(pieces);
    const ink = ranges.map(({ stroke, start, end }) => stroke.points.slice(start, end));
    const levelled = angle === 0 ? ink : ink.map((points) => turned(points, { angle, vertical: false }));
    const { candidates: named, odds } = this.#pen.recognizeWithOdds(levelled, this.#options, glance);
    const found = this.#withHomoglyphs(named, ranges.length, vertical);
    const total = sumOf(found, ({ score }) => score);
    const candidates: Candidate[][] = new Array(KIND_COUNT).fill(undefined);
    const [shares, scriptShares] = [KIND_COUNT, SCRIPT_COUNT].map((count) => new Array<number>(count).fill(0));
    for (const candidate of found) {
      const kind = kindOf(candidate.text);
      candidates[kind] ??= [];
      candidates[kind].push(candidate);
      shares[kind] += candidate.score / total;
      scriptShares[scriptOfKind(kind)] += candidate.score / total;
    }
    const fit = named.length > 0 ? bounded(odds - 8, -16, 12) / 6 : -3;
    const [{ text, score }] = found;
    const features = Array.of(
      fit,
      Math.max(fit + 0.5, 0),
      (2 * score) / total - 1,
      Number(scriptOfKind(kindOf(text)) === SCRIPT.native && text < "\u3400"),
      Number(text === "一" || text === "二" || text === "三"),
      // Filled in for each group by `shapeInputs`.
      0,
      ...scriptShares.map((share) => Math.log(share + 1e-4) / 4 + 1),
    );
    return {
      ranges: ranges.map(({ stroke, start, end }) => ({ stroke: stroke.index, start, end })),
      isPartial: ranges.some(({ stroke, start, end }) => end - start < stroke.points.length),
      odds,
      candidates,
      logShares: shares.map(Math.log),
      features,
      glyphs: new Map(),
    };
  }

  #withHomoglyphs(named: readonly Candidate[], strokes: number, vertical: boolean): readonly Candidate[] {
    if (named.length === 0) return [UNREADABLE];
    // A symbol that the owner taught is in no language pack, which would overrule it however sure the shape is.
    const [best] = named;
    const isTaught = () => this.#pen.learned().some(({ text }) => text === best.text);
    if (best.score > 0.5 && !IN_LANGUAGE.test(best.text) && isTaught()) return [best];
    const isPlain = ({ text, score }: Candidate) => score > 0 && text < "！" && homoglyphsOf(text, vertical) === "";
    if (!DOTTED_MARKS[strokes] && named.every(isPlain)) return named;
    const scores = new Map<string, number>();
    const offer = (text: string, score: number) => scores.set(text, Math.max(scores.get(text) ?? 1e-30, score));
    for (const { text, score } of named) {
      // Which width a mark has depends on its neighbours alone.
      const narrow =
        text >= "！" && text <= "～" && this.#allows(text.normalize("NFKC")) ? text.normalize("NFKC") : text;
      offer(narrow, score);
      for (const other of homoglyphsOf(narrow, vertical))
        if (this.#allows(other)) offer(other, HOMOGLYPH_SHARE * score);
    }
    for (const mark of DOTTED_MARKS[strokes] ?? "") if (this.#allows(mark)) offer(mark, DOTTED_SHARE * best.score);
    return Array.from(scores, ([text, score]) => ({ text, score })).sort((a, b) => b.score - a.score);
  }
}
