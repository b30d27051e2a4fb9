import type { Session } from "../pad/session.js";

/**
 * A keyboard's requests to its worker, of which only the newest counts, and the input that has to wait for one.
 * So a pause or a key applies to all the ink before it, however slow the device.
 */
export class Requests {
  /** Whether the ink's candidates are still to come. */
  isReading = false;
  #newest: AbortController | undefined;
  #waiting: (() => void)[] = [];

  constructor(
    private readonly session: Session,
    private readonly onFailure: () => void,
  ) {}

  /** Runs a request, if there is a recogniser, and aborts the one before. */
  async send(request: (signal: AbortSignal) => Promise<void>, readsInk = false): Promise<void> {
    this.#newest?.abort();
    this.#newest = new AbortController();
    const { signal } = this.#newest;
    this.isReading = readsInk && !!this.session.recognizer;
    try {
      if (this.session.recognizer) await request(signal);
    } catch (error) {
      if (signal.aborted) return;
      this.onFailure();
      this.session.fail(error as Error);
    }
    if (signal.aborted) return;
    this.isReading = false;
    while (!this.isReading && this.#waiting[0]) this.#waiting.shift()?.();
  }

  afterReading(action: () => void): void {
    if (this.isReading || this.#waiting[0]) this.#waiting.push(action);
    else action();
  }

  /** For a change of the ink, which need not wait for candidates, but must not overtake what does. */
  inTurn(action: () => void): void {
    if (this.#waiting[0]) this.#waiting.push(action);
    else action();
  }

  close(): void {
    this.#waiting = [];
    this.#newest?.abort();
  }
}
