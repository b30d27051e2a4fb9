// Takes the place of ../engines.ts in the script-tag build, which holds one engine and is its own worker script.

import type { Engine } from "../engines.js";
import { serve } from "../worker/full.js";

const address = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src ?? "";

export const bareFullEngine: Engine = { name: "full", locate: () => new URL(address), load: async () => ({ serve }) };
export const penEngine: Engine = bareFullEngine;
