import type { ErrorCode, HanpenError } from "../../core/errors.js";
import type { Instantiate } from "../../core/wasm.js";
import type { Recognizer } from "../../pen/recognizer.js";

/** Either end of a channel: a worker, its global scope, or a message port. */
export interface Port {
  postMessage(message: unknown): void;
  onmessage: ((event: MessageEvent) => void) | null;
  /** The `wasm` option, if it is a function. Only an engine on the page's thread can have one. */
  instantiate?: Instantiate;
}

/** The first call is `open`. Each is answered before the next is sent, so calls need no ids. */
export type Call = [name: string, ...parameters: unknown[]];

/** The answer to `open`. */
export type Description = Pick<Recognizer, "info" | "methods" | "simd">;

export const describe = ({ info, methods, simd }: Recognizer): Description => ({ info, methods, simd });

/** Structured cloning would drop a HanpenError's code, so an error is sent as plain fields. */
export interface Reply {
  value?: unknown;
  failure?: { message: string; code?: ErrorCode };
}

/** Answers each call that arrives on `port` with the function of its name. */
export function answerCalls(port: Port, calls: Record<string, (...parameters: never[]) => unknown>): void {
  port.onmessage = async ({ data: [name, ...parameters] }: MessageEvent<Call>) => {
    const reply: Reply = {};
    try {
      reply.value = await calls[name](...(parameters as never[]));
    } catch (error) {
      const { name, message, code } = error as HanpenError;
      reply.failure = { message, code: name === "HanpenError" ? code : undefined };
    }
    port.postMessage(reply);
  };
}
