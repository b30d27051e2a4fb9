const ESCAPES = Array.from({ length: 256 }, (_, byte) => `%${byte.toString(16).padStart(2, "0")}`);

/** Stands in for the global within hanpen/portable, which decodes only the UTF-8 of packs and profiles. */
export class TextDecoder {
  constructor(
    _encoding?: string,
    private readonly options?: { fatal?: boolean },
  ) {}

  /** Unless `fatal`, a text with any malformed sequence keeps its ASCII alone. */
  decode(bytes: Uint8Array = new Uint8Array()): string {
    const escaped = Array.from(bytes, (byte) => ESCAPES[byte]).join("");
    try {
      return decodeURIComponent(escaped);
    } catch (error) {
      if (this.options?.fatal) throw error;
      return decodeURIComponent(escaped.replace(/%[89a-f]./g, "\ufffd"));
    }
  }
}
