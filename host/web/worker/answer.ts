import type { HanpenError } from "../../core/errors.js";
import type { Call, Port, Reply } from "./protocol.js";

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
