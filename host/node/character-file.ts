import type { Encoding } from "../encodings/encodings.js";
import { readCharacterList } from "../formats/text/character-list.js";
import { InputError, namingFile, readContents } from "./input.js";

/** The distinct characters of a text file, or of standard input for `-`: what every `--chars-file` means. */
export async function readCharacterFile(file: string, encoding?: Encoding): Promise<string[]> {
  const characters = await namingFile(file, () => readCharacterList(readContents(file), encoding));
  if (characters.length === 0) throw new InputError(file, "it holds no characters");
  return characters;
}
