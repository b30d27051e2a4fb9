import { readFileSync } from "node:fs";
import type { Language } from "../../../host/core/tags.js";
import type { Random } from "../../common/random.js";
import { cached, fingerprint } from "../cache.js";
import { isHan, isHangul } from "./character-sets.js";
import { Composer } from "./composer.js";
import { loadDescriptions } from "./descriptions.js";
import { composeHangul } from "./hangul.js";
import { rounded } from "./library.js";
import type { Region, Shape, ShapeLibrary } from "./shape.js";
import { twinsOf } from "./twins.js";

/** How much less often a shape that follows another region's conventions is drawn. */
const FOREIGN_WEIGHT = 0.35;
/** The share of a lone jamo's draws that are real ink, where there is some. */
const REAL_HANGUL_SHARE = 0.4;

/** The shapes of every character as one language writes them: from the library, or else composed. */
export class Repertoire {
  readonly library: ShapeLibrary;
  readonly region: Region;
  private readonly composed: ShapeLibrary = new Map();
  private composer: Composer | undefined;

  constructor(library: ShapeLibrary, language: Language) {
    this.library = library;
    this.region = language === "ko" || language === "han" ? "any" : language;
  }

  /** Every fixed shape of a character. Hangul has too many forms to list, so it has only its real ink here. */
  shapesOf(label: string): Shape[] {
    const known = twinsOf(label).flatMap((twin) => this.library.get(twin) ?? []);
    if (known.length > 0 || isHangul(label)) return known;
    this.composer ??= new Composer(this.library, loadDescriptions());
    const shapes = this.composed.get(label) ?? this.composer.compose(label, this.region, 2);
    if (shapes.length === 0)
      throw new Error(`${label} has no reference strokes, and no description that can be followed`);
    this.composed.set(label, shapes);
    return shapes;
  }

  /** Composes those of `labels` that need it, all at once, through the disk cache. `runName` stands for the library. */
  prepare(labels: Iterable<string>, runName: string): void {
    const missing = [...labels].filter((label) => isHan(label) && !this.library.has(label));
    const code = ["composer", "descriptions", "component-names"].map((name) =>
      readFileSync(new URL(`${name}.ts`, import.meta.url)),
    );
    const name = `composed-${fingerprint(...code, runName, this.region, missing.join(""))}`;
    const shapes = cached(name, () => missing.map((label) => this.shapesOf(label).map(rounded)));
    missing.forEach((label, i) => {
      this.composed.set(label, shapes[i]);
    });
  }

  /** How often each of `shapesOf` is drawn. However much real ink there is, it makes up about half at most. */
  weightsOf(label: string): number[] {
    const shapes = this.shapesOf(label);
    const real = shapes.filter((shape) => shape.real).length;
    const realWeight = real < shapes.length ? Math.min(1, (shapes.length - real) / real) : 1;
    return shapes.map((shape) => {
      const isForeign = this.region !== "any" && shape.region !== "any" && shape.region !== this.region;
      return (isForeign ? FOREIGN_WEIGHT : 1) * (shape.real ? realWeight : 1);
    });
  }

  pick(label: string, random: Random): Shape {
    const shapes = this.shapesOf(label);
    const composes = isHangul(label) && (shapes.length === 0 || !random.chance(REAL_HANGUL_SHARE));
    return composes ? composeHangul(label, this.library, random) : shapes[random.weighted(this.weightsOf(label))];
  }
}
