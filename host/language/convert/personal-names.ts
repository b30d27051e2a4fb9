import { isHan } from "../words/symbols.js";
import { type Characters, RARELY_TRADITIONAL } from "./characters.js";
import type { Place, Segmentation } from "./segmentation.js";
import type { NameTables } from "./tables.js";

/** In nats, by length: the cost that a word is a personal name which the lexicon lacks. */
const NAME_COST: Record<number, number> = { 2: 10, 3: 7 };
const UNUSUAL_GIVEN_COST = 11;
/** After one of these, 张 and the like are measure words. */
const BEFORE_MEASURE_WORD = /[\d０-９一两兩二三四五六七八九十百千几幾这這那每半多]/;

/** A unigram model of Chinese personal names: a surname, then a given name of one or two characters. */
export class PersonalNames {
  /** In nats, by simplified character. 0 for one that is not used so. */
  readonly #surnameCosts = new Uint8Array(0x10000);
  readonly #givenCosts = new Uint8Array(0x10000);
  readonly #surnameForms = new Map<number, number>();
  readonly #characters: Characters;

  constructor({ surnames, given }: NameTables, characters: Characters) {
    this.#characters = characters;
    surnames.forEach((row, cost) => {
      for (let i = 0; i < row.length; i++) {
        const simplified = characters.simplified[row.charCodeAt(i)];
        this.#surnameCosts[simplified] = cost;
        this.#surnameForms.set(simplified, row.charCodeAt(i));
      }
    });
    given.forEach((row, cost) => {
      for (let i = 0; i < row.length; i++) this.#givenCosts[row.charCodeAt(i)] = cost;
    });
  }

  /** The start of a name that holds a place, or -1. Given `bonus` nats, it must be likelier than the words there. */
  find(text: string, place: Place, segmentation: Segmentation, bonus = 0): number {
    const { simplified } = this.#characters;
    for (let start = Math.max(place.end - 3, 0); start <= place.start; start++) {
      let cost = this.#surnameCosts[simplified[text.charCodeAt(start)]];
      if (cost === 0 || BEFORE_MEASURE_WORD.test(text.charAt(start - 1))) continue;
      for (let end = start + 2; end <= start + 3 && isHan(text.charCodeAt(end - 1)); end++) {
        cost += this.#givenCosts[simplified[text.charCodeAt(end - 1)]] || UNUSUAL_GIVEN_COST;
        if (end < place.end) continue;
        if (NAME_COST[end - start] + cost < segmentation.breakEvenCost({ start, end }) + bonus) return start;
      }
    }
    return -1;
  }

  /** The traditional form of the character at `at`, if it is in a name. A given name keeps its characters if it can. */
  formAt(text: string, at: number, segmentation: Segmentation): number | undefined {
    const start = this.find(text, { start: at, end: at + 1 }, segmentation);
    if (start < 0) return undefined;
    const unit = text.charCodeAt(at);
    const { flags, forms, simplified, traditional } = this.#characters;
    if (start === at) return this.#surnameForms.get(simplified[unit]);
    return forms.get(unit)?.includes(unit) && !(flags[unit] & RARELY_TRADITIONAL) ? unit : traditional[unit];
  }
}
