import type { HanpenPad } from "../pad/element.js";
import type { PadEvents } from "../pad/host.js";
import type { PadLabels } from "../pad/view.js";

type Settable = "pack" | "textPack" | "readingsPack" | "profile" | "target" | "keyboard" | "mode";

/** What a template may set on `<hanpen-pad>`. docs/web.md says what each means. */
export interface PadProps extends Partial<Pick<HanpenPad, Settable>> {
  labels?: Partial<PadLabels>;
  for?: string;
  only?: string;
  top?: number | string;
  partial?: boolean;
  learn?: boolean;
  "text-pack"?: string | URL;
  "readings-pack"?: string | URL;
  "auto-commit"?: number | string;
  "palm-size"?: number | string;
}

export type PadListener<K extends keyof PadEvents> = (event: CustomEvent<PadEvents[K]>) => void;
