import { HanpenError } from "../../core/errors.js";
import { openPack, type Pack } from "../../core/pack/read.js";
import type { DownloadOptions } from "../../packs/download.js";
import { checkReplacement } from "../../packs/replacement.js";
import { createWorkerRecognizer, type EngineOptions } from "../recognizer.js";
import { type PackRecord, transact } from "./database.js";
import { getPack, isAddress, type PackSource } from "./source.js";

export interface UpdateOptions extends DownloadOptions {
  /** A last test of the new pack, such as opening it with the call that will use it. Throwing keeps the old one. */
  verify?(pack: Uint8Array): unknown;
}

/** Packs kept in IndexedDB, under names of the application's choosing. */
export interface PackStore {
  /** The stored pack, or undefined if there is none that is intact. */
  read(name: string): Promise<Uint8Array | undefined>;
  /** Gets a pack, verifies it, and only then stores it in place of the old one. If it rejects, the old one stays. */
  update(name: string, source: PackSource, options?: UpdateOptions): Promise<Uint8Array>;
  /**
   * The pack to use now. One stored from this address needs no network; a new address is an update. If that fails,
   * `onError` is told, and the old pack is given; or the new one, if all that failed was storing it.
   */
  load(
    name: string,
    url: string | URL,
    options?: UpdateOptions & { onError?(error: Error): void },
  ): Promise<Uint8Array>;
  names(): Promise<string[]>;
  remove(name: string): Promise<void>;
}

export interface PackStoreOptions extends EngineOptions {
  /** The IndexedDB database; `hanpen` by default. */
  database?: string;
}

const isPen = ({ meta }: Pack): boolean => meta.kind === "pen" || meta.kind === "radical";
const absolute = (url: string | URL): string => new Request(url).url;

/** The engine options say how a new pen pack is tried before it is stored. */
export function createPackStore({ database = "hanpen", ...engineOptions }: PackStoreOptions = {}): PackStore {
  async function find(name: string): Promise<{ pack: Pack; url?: string } | undefined> {
    try {
      const record = await transact<PackRecord | undefined>(database, "readonly", (table) => table.get(name));
      return record && { pack: openPack(record.bytes), url: record.url };
    } catch {
      // Blocked or corrupt storage counts as empty, so that the pack is downloaded.
      return undefined;
    }
  }

  async function getVerified(source: PackSource, options: UpdateOptions, old?: Pack): Promise<Uint8Array<ArrayBuffer>> {
    const pack = openPack(await getPack(source, options));
    const bytes = pack.bytes.slice();
    checkReplacement(old?.bytes, bytes);
    if (isPen(pack)) (await createWorkerRecognizer({ ...engineOptions, pack: bytes })).close();
    await options.verify?.(bytes);
    options.signal?.throwIfAborted();
    return bytes;
  }

  function write(name: string, { buffer }: Uint8Array<ArrayBuffer>, source: PackSource): Promise<unknown> {
    const record: PackRecord = { bytes: buffer, url: isAddress(source) ? absolute(source) : undefined };
    return transact(database, "readwrite", (table) => table.put(record, name)).catch((error: Error) => {
      const cause = error.name === "QuotaExceededError" ? "the browser's storage is full" : error.message;
      throw new HanpenError("write-failed", `cannot store ${name}: ${cause}`);
    });
  }

  return {
    read: async (name) => (await find(name))?.pack.bytes,
    async update(name, source, options = {}) {
      const bytes = await getVerified(source, options, (await find(name))?.pack);
      await write(name, bytes, source);
      return bytes;
    },
    async load(name, url, options = {}) {
      const old = await find(name);
      if (old?.url === absolute(url)) return old.pack.bytes;
      let fresh: Uint8Array<ArrayBuffer> | undefined;
      try {
        fresh = await getVerified(url, options, old?.pack);
        await write(name, fresh, url);
        return fresh;
      } catch (error) {
        const usable = fresh ?? old?.pack.bytes;
        if (!usable || options.signal?.aborted) throw error;
        options.onError?.(error as Error);
        return usable;
      }
    },
    names: async () => (await transact(database, "readonly", (table) => table.getAllKeys())).map(String),
    remove: (name) => transact(database, "readwrite", (table) => table.delete(name)),
  };
}
