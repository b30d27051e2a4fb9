import { type Characters, everyUnit, SIMPLIFIED_ONLY } from "./characters.js";

/** Taiwan writes 著 for both, where Hong Kong and the mainland tell the particle 着 from the 著 of 著名. */
const [PARTICLE_ZHE, ZHU] = [0x7740, 0x8457];

/** Hong Kong's character forms, as changes to Taiwan's. */
export class HongKongForms {
  readonly forms = everyUnit();
  /** The characters' flags, by which 户, 温 and other forms that Hong Kong shares with the mainland show no script. */
  readonly flags: Uint8Array;
  readonly #own = new Set([PARTICLE_ZHE]);

  constructor(pairs: readonly string[], characters: Characters) {
    for (const pair of pairs) {
      this.forms[pair.charCodeAt(0)] = pair.charCodeAt(1);
      // Taiwan writes some of them too, such as 台 and 煙.
      const form = pair.charCodeAt(1);
      if (characters.forms.get(form)?.includes(form) === false) this.#own.add(form);
    }
    this.flags = characters.flags.slice();
    for (const unit of this.#own) this.flags[unit] &= ~SIMPLIFIED_ONLY;
  }

  /** The places of 著 in a traditional sentence, unless it has a form that shows it to be from Hong Kong already. */
  findZhu(units: Uint16Array): number[] {
    if (!units.includes(ZHU) || units.some((unit) => this.#own.has(unit))) return [];
    return [...units.keys()].filter((at) => units[at] === ZHU);
  }
}
