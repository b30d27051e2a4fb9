// hanpen/web/react: the types of <hanpen-pad> in the JSX of React 19 or later. It has no code.

import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { HanpenPad } from "../pad/element.js";
import type { PadEvents } from "../pad/host.js";
import type { PadListener, PadProps } from "./props.js";

/** React listens for a custom element's events under their exact names: `oncommit`. */
type Listeners = { [K in keyof PadEvents as `on${K}`]?: PadListener<K> };

type PadElementProps = DetailedHTMLProps<HTMLAttributes<HanpenPad>, HanpenPad> & PadProps & Listeners;

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "hanpen-pad": PadElementProps;
    }
  }
}
