import { Option } from "commander";
import type { ScriptConverter } from "../language/convert/script-converter.js";
import { parseTarget, TARGETS } from "../language/convert/targets.js";
import type { UserWordOptions } from "../language/convert/user-words.js";
import { bundledPackPath } from "../node/packs.js";
import { openPackFile } from "./options.js";

export const toOption = (description: string): Option =>
  new Option(
    "--to <script>",
    `${description}: ${TARGETS.join(", ")}; the last two also replace regional words`,
  ).argParser(parseTarget);

/** The bundled converter, or the one in a pack file. */
export async function loadConverter(path?: string, userWords: UserWordOptions = {}): Promise<ScriptConverter> {
  const { createConverter } = await import("../language/convert/script-converter.js");
  const open = (pack: Uint8Array): ScriptConverter => createConverter({ pack, ...userWords }) as ScriptConverter;
  return openPackFile(path ?? bundledPackPath("convert-zh"), open);
}
