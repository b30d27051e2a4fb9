import { createPackStore, fullEngine } from "hanpen/web";
import { byId } from "./page.js";

/** From the build. An address holds its pack's hash, so a new pack is a new address, and so an update. */
declare const PACKS: Record<string, { url: string; bytes: number }>;

const store = createPackStore({ database: "hanpen-demo", engine: fullEngine, worker: "full-worker.js" });
const underway = new Map<string, Promise<Uint8Array>>();
/** Bytes received of each pack. */
const received = new Map<string, number>();

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0);

function showProgress(name: string, loaded: number): void {
  received.set(name, loaded);
  const total = sum(Object.values(PACKS).map(({ bytes }) => bytes));
  // While it is busy, a screen reader skips the progress and announces only the outcome.
  byId("offline").ariaBusy = "true";
  byId("offline").textContent = `Saving ${(sum(received.values()) / 1e6).toFixed(0)} of ${(total / 1e6).toFixed(0)} MB`;
}

async function showOutcome(): Promise<void> {
  const stored = await store.names().catch((): string[] => []);
  for (const name of stored) if (name in PACKS) received.set(name, PACKS[name].bytes);
  const saved = !!navigator.serviceWorker?.controller && Object.keys(PACKS).every((name) => stored.includes(name));
  if (underway.size > 0) return;
  Object.assign(byId("offline"), {
    ariaBusy: "false",
    className: saved ? "saved" : "",
    textContent: saved ? "Works offline" : "",
  });
}

/** From the browser's storage, or else from the network into it. */
export async function loadPack(name: string): Promise<Uint8Array> {
  if (!PACKS[name]) throw new Error(`This build of the demo lacks models/${name}.hpk.`);
  const loading =
    underway.get(name) ??
    store.load(name, PACKS[name].url, { onProgress: ({ loaded }) => showProgress(name, loaded) }).finally(() => {
      underway.delete(name);
      showOutcome();
    });
  underway.set(name, loading);
  return loading;
}

/** Keeps the page, and then the packs not yet used, unless the owner is saving data. What fails waits for the next call. */
export async function saveForOffline(): Promise<void> {
  try {
    navigator.serviceWorker.oncontrollerchange = showOutcome;
    await navigator.serviceWorker.register("service-worker.js");
    if ((navigator as { connection?: { saveData: boolean } }).connection?.saveData) return;
    const stored = await store.names();
    for (const name of Object.keys(PACKS)) if (!stored.includes(name)) await loadPack(name);
  } catch (error) {
    console.warn("not saved for offline use:", error);
  }
}
