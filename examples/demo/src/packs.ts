// Packs are fetched when a view first needs them, and kept. The rest are fetched only if the user asks.

import { createPackStore, fullEngine } from "hanpen/web";
import { attempt, byId } from "./page.js";

/** From the build. An address holds its pack's hash, so a new pack is a new address, and so an update. */
declare const PACKS: Record<string, { url: string; bytes: number }>;

const store = createPackStore({ database: "hanpen-demo", engine: fullEngine, worker: "full-worker.js" });
const underway = new Map<string, Promise<Uint8Array>>();
/** Bytes received of each pack that the progress bar counts. */
const received = new Map<string, number>();
let isSavingAll = false;

const sum = (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0);
const sizeOf = (names: Iterable<string>): number => sum([...names].map((name) => PACKS[name].bytes));
const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0);

async function missingPacks(): Promise<string[]> {
  const stored = await store.names().catch((): string[] => []);
  return Object.keys(PACKS).filter((name) => !stored.includes(name));
}

function showProgress(name: string, loaded: number): void {
  received.set(name, loaded);
  const [value, max] = [sum(received.values()), sizeOf(received.keys())];
  Object.assign(byId("progress"), { hidden: false, max, value });
  byId("save").hidden = true;
  // While it is busy, a screen reader skips the progress and announces only the outcome.
  const textContent = `${megabytes(value)} of ${megabytes(max)} MB`;
  Object.assign(byId("offline"), { ariaBusy: "true", className: "", textContent });
}

async function showOutcome(): Promise<void> {
  const missing = await missingPacks();
  if (underway.size > 0 || isSavingAll) return;
  received.clear();
  const canWorkOffline = !!navigator.serviceWorker?.controller;
  const isSaved = canWorkOffline && missing.length === 0;
  byId("progress").hidden = true;
  byId("save").hidden = !canWorkOffline || isSaved;
  byId("save").textContent = `Save offline, ${megabytes(sizeOf(missing))} MB`;
  const [className, textContent] = isSaved ? ["saved", "Works offline"] : ["", ""];
  Object.assign(byId("offline"), { ariaBusy: "false", className, textContent });
}

export const hasPack = (name: string): boolean => name in PACKS;

/** From the browser's storage, or else from the network into it. */
export async function loadPack(name: string): Promise<Uint8Array> {
  if (!hasPack(name)) throw new Error(`This build of the demo lacks models/${name}.hpk.`);
  const loading =
    underway.get(name) ??
    store.load(name, PACKS[name].url, { onProgress: ({ loaded }) => showProgress(name, loaded) }).finally(() => {
      underway.delete(name);
      showOutcome();
    });
  underway.set(name, loading);
  return loading;
}

async function saveAll(): Promise<void> {
  isSavingAll = true;
  try {
    const missing = await missingPacks();
    for (const name of missing) showProgress(name, 0);
    for (const name of missing) await loadPack(name);
    if ((await missingPacks())[0]) throw new Error("The browser would not store the packs. Is its storage full?");
  } finally {
    isSavingAll = false;
    await showOutcome();
  }
}

/** Keeps the page's own few files, and offers to keep the packs. */
export async function offerOfflineUse(): Promise<void> {
  byId("save").onclick = () => attempt(saveAll);
  try {
    navigator.serviceWorker.oncontrollerchange = showOutcome;
    await navigator.serviceWorker.register("service-worker.js");
    await showOutcome();
  } catch (error) {
    console.warn("this page cannot work offline:", error);
  }
}
