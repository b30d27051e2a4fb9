import { HanpenError } from "../core/errors.js";
import type { Call, Port, Reply } from "./worker/protocol.js";

export type Peer = Port & Partial<Pick<Worker, "terminate" | "onerror"> & Pick<MessagePort, "close">>;

interface Request {
  call: Call;
  resolve(value: never): void;
  reject(reason: unknown): void;
}

/** Sends calls one at a time. The queue is kept on this side, where a request that went stale can still be dropped. */
export class Connection {
  /** The first has been sent, and awaits its reply. */
  #queue: Request[] = [];
  #ended: Error | undefined;

  constructor(readonly peer: Peer) {
    peer.onerror = (event) => {
      event.preventDefault();
      this.close(new Error(event.message || "the worker did not start"));
    };
    peer.onmessage = ({ data: { value, failure } }: MessageEvent<Reply>) => {
      const request = this.#queue.shift();
      if (!failure) request?.resolve(value as never);
      else request?.reject(failure.code ? new HanpenError(failure.code, failure.message) : new Error(failure.message));
      if (this.#queue[0]) peer.postMessage(this.#queue[0].call);
    };
  }

  async send<T>(call: Call, signal?: AbortSignal): Promise<T> {
    if (this.#ended) throw this.#ended;
    signal?.throwIfAborted();
    // Copied now, since the caller may change its ink while the call waits.
    const request = { call: structuredClone(call) } as Request;
    const drop = (): void => {
      this.#queue = this.#queue.filter((other, i) => i === 0 || other !== request);
      request.reject(signal?.reason);
    };
    signal?.addEventListener("abort", drop);
    return new Promise<T>((resolve, reject) => {
      if (this.#queue.push(Object.assign(request, { resolve, reject })) === 1) this.peer.postMessage(request.call);
    }).finally(() => signal?.removeEventListener("abort", drop));
  }

  close(reason: Error = new DOMException("the recogniser is closed", "InvalidStateError")): void {
    this.#ended ??= reason;
    this.peer.terminate?.();
    this.peer.close?.();
    for (const request of this.#queue.splice(0)) request.reject(reason);
  }
}
