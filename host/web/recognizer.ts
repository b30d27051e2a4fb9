import { HanpenError } from "../core/errors.js";
import type { Instantiate } from "../core/wasm.js";
import type { DownloadOptions } from "../packs/download.js";
import { checkOnly } from "../pen/only.js";
import type { RecognizerOptions } from "../pen/recognizer.js";
import type { CharacterOptions, WorkerRecognizer } from "./calls.js";
import type { Connection } from "./connection.js";
import { type Engine, penEngine } from "./engines.js";
import { getPack, type PackSource } from "./packs/source.js";
import { startEngine, type WorkerChoice } from "./start.js";
import type { Call, Description } from "./worker/protocol.js";

export interface EngineOptions extends Pick<RecognizerOptions, "simd" | "wasm"> {
  /** `penEngine` unless told. It has `recognize` alone, and takes no text pack or profile. */
  engine?: Engine;
  /** Needed only where no worker starts by itself. */
  worker?: WorkerChoice;
}

export interface WorkerRecognizerOptions extends EngineOptions, DownloadOptions, Omit<RecognizerOptions, "pack"> {
  /** A pen or radical pack. */
  pack: PackSource;
  /** A `text-` pack of the same language. */
  textPack?: PackSource;
  /** A `readings-` pack. */
  readingsPack?: PackSource;
}

/** Ink as plain data: a framework's proxies cannot be cloned, and an event's `x` and `y` are not its own properties. */
function plainInk(value: unknown, depth = 0): unknown {
  if (Array.isArray(value) && depth < 3) return Array.from(value, (item) => plainInk(item, depth + 1));
  if (Object(value) !== value || ArrayBuffer.isView(value)) return value;
  const { x, y, t } = value as Record<string, unknown>;
  return typeof t === "number" ? [x, y, t] : { x, y };
}

function needFullEngine({ name }: Engine, wanted: string): void {
  if (name !== "full") throw new HanpenError("bad-option", `${wanted} needs { engine: fullEngine }`);
}

function wrap(connection: Connection, description: Description, engine: Engine): WorkerRecognizer {
  const send = async <T>(call: Call, signal?: AbortSignal): Promise<T> => {
    if (call[0] !== "recognize") needFullEngine(engine, call[0]);
    return connection.send(call, signal);
  };
  const ask = async <T>(name: string, input: unknown, { signal, only, ...rest }: CharacterOptions = {}): Promise<T> =>
    send([name, plainInk(input), { ...rest, only: checkOnly(only) }], signal);
  return {
    ...description,
    inWorker: !connection.peer.close,
    recognize: (strokes, options) => ask("recognize", strokes, options),
    recognizeLine: (strokes, options) => ask("recognizeLine", strokes, options),
    suggest: (text, options) => ask("suggest", text, options),
    readings: (texts) => send(["readings", plainInk(texts)]),
    radicals: (strokes, text) => send(["radicals", plainInk(strokes), text]),
    learn: (strokes, text) => send(["learn", plainInk(strokes), text]),
    accept: (strokes, text) => send(["accept", plainInk(strokes), text]),
    forget: (text) => send(["forget", text]),
    forgetAll: () => send(["forgetAll"]),
    learned: () => send(["learned"]),
    exportProfile: () => send(["exportProfile"]),
    importProfile: (profile) => send(["importProfile", profile]),
    close: () => connection.close(),
  };
}

/** Gets the packs, and opens them in a worker. */
export async function createWorkerRecognizer(options: WorkerRecognizerOptions): Promise<WorkerRecognizer> {
  const { engine = penEngine, worker, simd, wasm, profile } = options ?? {};
  const { pack: pen, textPack: text, readingsPack: readings } = options ?? {};
  if (profile || text || readings) needFullEngine(engine, profile ? "a profile" : "a text or readings pack");
  const pack = await getPack(pen, options);
  const textPack = text ? await getPack(text, options) : undefined;
  const readingsPack = readings ? await getPack(readings, options) : undefined;
  // A function cannot be sent to a worker, so its engine runs on this thread.
  const [module, instantiate] = typeof wasm === "function" ? [undefined, wasm as Instantiate] : [wasm];
  const open: Call = ["open", { pack, textPack, readingsPack, profile, simd, wasm: module }];
  const [connection, description] = await startEngine<Description>(engine, open, worker, instantiate);
  if (options.signal?.aborted) {
    connection.close();
    throw options.signal.reason;
  }
  return wrap(connection, description, engine);
}
