import type { ErrorCode } from "../../core/errors.js";
import type { Recognizer } from "../../pen/recognizer.js";

/** Either end of a conversation: a worker, its global scope, or a message port. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
}

/** The first call is `open`. Each is answered before the next is sent, so none needs a number. */
export type Call = [name: string, ...parameters: unknown[]];

/** The answer to `open`. */
export type Description = Pick<Recognizer, "info" | "methods" | "simd">;

export const describe = ({ info, methods, simd }: Recognizer): Description => ({ info, methods, simd });

/** Structured cloning would drop a HanpenError's code, so errors travel in pieces. */
export interface Reply {
  value?: unknown;
  failure?: { message: string; code?: ErrorCode };
}
