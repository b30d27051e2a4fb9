import { Option } from "commander";
import { openPack } from "../core/pack/read.js";
import type { ScriptConverter } from "../language/convert/script-converter.js";
import { parseTarget, TARGETS, type Target } from "../language/convert/targets.js";
import type { UserWordOptions } from "../language/convert/user-words.js";
import type { Corrector } from "../language/corrector.js";
import type { ModelName } from "../language/words/tables/layout.js";
import { bundledPackPath } from "../node/packs.js";
import { openPackFile } from "./options.js";

export const toOption = (description: string): Option =>
  new Option(
    "--to <script>",
    `${description}: ${TARGETS.join(", ")}; zh-CN and zh-TW also replace regional words`,
  ).argParser(parseTarget);

/** The bundled converter, or the one in a pack file. */
export async function loadConverter(path?: string, userWords: UserWordOptions = {}): Promise<ScriptConverter> {
  const { ScriptConverter } = await import("../language/convert/script-converter.js");
  const open = (pack: Uint8Array): ScriptConverter => new ScriptConverter(openPack(pack), userWords);
  return openPackFile(path ?? bundledPackPath("convert-zh"), open);
}

/** The corrector in a pack file. It refuses a `to` for another language now, rather than at the first input. */
export async function loadCorrector(
  path: string,
  { to, model, converter }: { to?: Target; model?: ModelName; converter?: ScriptConverter },
): Promise<Corrector> {
  const { createCorrector } = await import("../language/corrector.js");
  converter ??= to && (await loadConverter());
  const corrector = await openPackFile(path, (pack) => createCorrector({ pack, model, converter }));
  corrector.languageModel({ to });
  return corrector;
}
