import { CROSSING_BYTES, ENTRY_BYTES, STROKE_BYTES, TEMPLATE_BYTES } from "../../../../host/print/templates/section.js";

/** The paper's learning phase: one template for each character, the OR of the codes of all its images. */
export class LearnedTemplates {
  private readonly templates = new Map<string, Uint8Array>();

  /** Of two characters at one distance, the one that comes first here is ranked first. */
  constructor(commonestFirst: readonly string[]) {
    for (const character of commonestFirst) this.templates.set(character, new Uint8Array(TEMPLATE_BYTES));
  }

  learn(character: string, codes: Uint8Array): void {
    const template = this.templates.get(character);
    if (!template) throw new Error(`${character} is not among the characters to learn`);
    for (let i = 0; i < TEMPLATE_BYTES; i++) template[i] |= codes[i];
  }

  /** The bytes of the pack section. A character that was never seen is left out. */
  toBytes(): Uint8Array {
    const seen = [...this.templates].filter(([, template]) => template[0] !== 0);
    const bytes = new Uint8Array(seen.length * ENTRY_BYTES);
    const codePoints = new Uint32Array(bytes.buffer, seen.length * TEMPLATE_BYTES);
    seen.forEach(([character, template], i) => {
      bytes.set(template.subarray(CROSSING_BYTES), i * STROKE_BYTES);
      bytes.set(template.subarray(0, CROSSING_BYTES), seen.length * STROKE_BYTES + i * CROSSING_BYTES);
      codePoints[i] = character.codePointAt(0) as number;
    });
    return bytes;
  }
}
