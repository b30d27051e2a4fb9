import type { Decoder } from "./chunks.js";

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;

let table: Map<number, string> | undefined;

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

/** CP949 is EUC-KR, with the 8,822 syllables that it lacks laid in Unicode order over the codes before its own. */
function buildTable(): Map<number, string> {
  const codes = new Map<number, string>();
  const decoder = new TextDecoder("euc-kr");
  for (let lead = 0xa1; lead < 0xff; lead++) {
    for (let trail = 0xa1; trail < 0xff; trail++) {
      const text = decoder.decode(Uint8Array.of(lead, trail));
      if (/^[^\ufffd\p{Co}]$/u.test(text)) codes.set((lead << 8) | trail, text);
    }
  }
  const held = new Set(codes.values());
  let syllable = FIRST_SYLLABLE;
  for (let code = 0x8141; ; code++) {
    const trail = code & 0xff;
    if (!isLetter(trail) && (trail < 0x81 || trail > (code < 0xa100 ? 0xfe : 0xa0))) continue;
    while (held.has(String.fromCharCode(syllable))) syllable++;
    if (syllable > LAST_SYLLABLE) return codes;
    codes.set(code, String.fromCharCode(syllable++));
  }
}

/** Node's own "euc-kr" reads those syllables as a control and a letter, and reports nothing. */
export function createCp949Decoder(fatal: boolean): Decoder {
  table ??= buildTable();
  const codes = table;
  let lead = 0;
  const invalid = (): string => {
    if (fatal) throw new TypeError("not valid cp949");
    return "\ufffd";
  };
  return {
    decode(bytes = new Uint8Array(0), options = { stream: false }) {
      const pieces: string[] = [];
      for (const byte of bytes) {
        if (lead !== 0) {
          const pair = codes.get((lead << 8) | byte);
          lead = 0;
          pieces.push(pair ?? invalid());
          if (pair || byte > 0x7f) continue;
        }
        if (byte > 0x7f) lead = byte;
        else pieces.push(String.fromCharCode(byte));
      }
      if (lead !== 0 && !options.stream) {
        lead = 0;
        pieces.push(invalid());
      }
      return pieces.join("");
    },
  };
}
