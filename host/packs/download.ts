// Uses only `fetch` and timers, so `hanpen/node` and `hanpen/web` share it.

import { badOption, describeValue, HanpenError } from "../core/errors.js";
import { HEADER_BYTES } from "../core/pack/layout.js";
import { badPack, checkHeader, declaredLength, openPack } from "../core/pack/read.js";

/** Counted in bytes of the pack itself, whatever compression the server applies. */
export interface DownloadProgress {
  loaded: number;
  total: number;
}

export interface DownloadOptions {
  /** Called as bytes arrive. `loaded` falls back only when a server cannot resume. */
  onProgress?: (progress: DownloadProgress) => void;
  /** Stops the download, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** How many more times to try after failures in a row that brought nothing new; 3 by default. */
  retries?: number;
  /** Milliseconds before the first retry, doubled for each further one; 500 by default. */
  retryDelay?: number;
  /** Milliseconds without a byte after which a try has failed; 30,000 by default. */
  timeout?: number;
  /** In place of the global one: to add headers or credentials, say. */
  fetch?: (url: string | URL, init: RequestInit) => Promise<Response>;
}

const LONGEST_DELAY = 30_000;
/** Timers fire at once beyond this many milliseconds. */
const LONGEST_TIMER = 2 ** 31 - 1;

const failed = (message: string): HanpenError => new HanpenError("download-failed", message);

/** A failure that another try may not meet. */
class Setback extends Error {}

function setback(error: Error): never {
  throw new Setback((error.cause as Error | undefined)?.message || error.message);
}

/** The bytes so far. The pack's header gives their total, so a wrong file is refused at its first bytes. */
class Received {
  bytes = new Uint8Array(HEADER_BYTES);
  loaded = 0;

  get isWhole(): boolean {
    return this.loaded > HEADER_BYTES && this.loaded === this.bytes.length;
  }

  add(chunk: Uint8Array): void {
    if (this.loaded < HEADER_BYTES && this.loaded + chunk.length >= HEADER_BYTES) {
      const start = Uint8Array.of(...this.bytes.subarray(0, this.loaded), ...chunk.subarray(0, 256));
      this.bytes = new Uint8Array(declaredLength(start));
      this.bytes.set(start.subarray(0, this.loaded));
    }
    if (this.loaded + chunk.length > this.bytes.length) {
      throw badPack(`pack has trailing bytes: its header says ${this.bytes.length}`);
    }
    this.bytes.set(chunk, this.loaded);
    this.loaded += chunk.length;
  }
}

function checkStatus({ ok, status, statusText }: Response): void {
  if (ok) return;
  const message = `the server answered ${status} ${statusText}`.trim();
  throw status >= 500 || [408, 416, 429].includes(status) ? new Setback(message) : failed(message);
}

/** One request, for whatever `received` still lacks. */
async function fetchRest(url: string | URL, received: Received, options: DownloadOptions): Promise<void> {
  const { signal, onProgress, timeout = 30_000, fetch: request = fetch } = options;
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Error(`nothing arrived for ${timeout} ms`));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = <T>(arrival: Promise<T>): Promise<T> => {
    clearTimeout(timer);
    timer = setTimeout(stop, Math.min(timeout, LONGEST_TIMER));
    return arrival.catch(setback);
  };
  signal?.addEventListener("abort", stop);
  try {
    // No If-Range, which another origin would have to allow: the checksum shows a file that changed in between.
    const headers: HeadersInit = received.loaded > 0 ? { Range: `bytes=${received.loaded}-` } : {};
    const response = await wait(request(url, { headers, cache: "no-cache", signal: controller.signal }));
    if (response.status === 200 || response.status === 416) received.loaded = 0;
    checkStatus(response);
    for (const reader = response.body?.getReader(); reader; ) {
      const { value } = await wait(reader.read());
      if (!value) break;
      received.add(value);
      if (received.loaded >= HEADER_BYTES) onProgress?.({ loaded: received.loaded, total: received.bytes.length });
    }
    if (received.loaded <= HEADER_BYTES) checkHeader(received.bytes.subarray(0, received.loaded));
    if (!received.isWhole) throw new Setback(`it ended after ${received.loaded} of ${received.bytes.length} bytes`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    controller.abort();
  }
}

function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener("abort", wake);
  });
}

function checkOptions(options: DownloadOptions): void {
  for (const name of ["retries", "retryDelay", "timeout"] as const) {
    const value = options[name] ?? 0;
    if (typeof value !== "number" || !(value >= 0)) {
      throw badOption(`${name} must be a number of at least 0, not ${describeValue(value)}`);
    }
  }
}

async function fetchWhole(url: string | URL, options: DownloadOptions): Promise<Uint8Array> {
  const { signal, retries = 3, retryDelay = 500 } = options;
  const received = new Received();
  for (let failures = 0, furthest = 0; ; failures++) {
    signal?.throwIfAborted();
    const resumes = received.loaded > 0;
    try {
      await fetchRest(url, received, options);
      return openPack(received.bytes).bytes;
    } catch (error) {
      signal?.throwIfAborted();
      // Pieces that do not fit together may be of two versions of the file.
      if (resumes && error instanceof HanpenError) received.loaded = 0;
      else if (!(error instanceof Setback)) throw error;
      if (received.loaded > furthest) [failures, furthest] = [0, received.loaded];
      if (failures >= retries) throw error instanceof Setback ? failed(error.message) : error;
      await pause(Math.min(retryDelay * 2 ** failures, LONGEST_DELAY), signal);
    }
  }
}

/** Fetches a pack of any kind, resuming where a try broke off, and checks its length and checksum. */
export async function downloadPack(url: string | URL, options: DownloadOptions = {}): Promise<Uint8Array> {
  checkOptions(options);
  try {
    return await fetchWhole(url, options);
  } catch (error) {
    // A query may hold a token, which has no place in a log.
    const place = String(url).split(/[?#]/)[0].slice(0, 200);
    throw error instanceof HanpenError ? new HanpenError(error.code, `${place}: ${error.message}`) : error;
  }
}
