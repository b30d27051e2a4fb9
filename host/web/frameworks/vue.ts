// hanpen/web/vue: the types of <hanpen-pad> in Vue 3's templates. It has no code.

import type { HTMLAttributes, PublicProps } from "vue";
import type { HanpenPad } from "../pad/element.js";
import type { PadEvents } from "../pad/host.js";
import type { PadListener, PadProps } from "./props.js";

type Listeners = { [K in keyof PadEvents as `on${Capitalize<K>}`]?: PadListener<K> };

/** Vue's checker sees `auto-commit` as `autoCommit`, and would set `partial="false"` as an attribute. */
type Props = Omit<PadProps, "partial" | "learn"> & {
  autoCommit?: PadProps["auto-commit"];
  palmSize?: PadProps["palm-size"];
  partial?: true | "";
  learn?: true | "";
};

declare module "vue" {
  interface GlobalComponents {
    "hanpen-pad": new () => HanpenPad & {
      $props: Props & Listeners & Omit<HTMLAttributes, keyof Listeners> & PublicProps;
    };
  }
}
