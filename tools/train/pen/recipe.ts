import type { Credit, Section } from "../../../host/core/pack/layout.js";
import type { Language } from "../../../host/core/tags.js";
import type { Repertoire } from "../../data/shapes/repertoire.js";
import type { ShapeLibrary } from "../../data/shapes/shape.js";
import type { RadicalChoice } from "../radicals/shipped.js";
import type { Alphabet } from "./alphabets.js";

export interface PackRecipe {
  language: Language;
  /** In the order of the cascade. */
  networks: Section[];
  repertoire: Repertoire;
  /** Shapes traced from handwriting fonts. */
  traced: ShapeLibrary;
  alphabet: Alphabet;
  radicals: RadicalChoice;
  /** Besides those of the usual sources. */
  credits: Credit[];
  seed: number;
  /** Scales the number of synthetic samples. */
  effort: number;
  /** Tells the shapes and settings of this build from those of others, in the names of its caches. */
  runName: string;
}
