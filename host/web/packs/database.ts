/** A pack as it is stored. Everything about it is one record, so that an update is atomic. */
export interface PackRecord {
  bytes: ArrayBuffer;
  /** The absolute address that it came from, if it was downloaded. */
  url?: string;
}

const TABLE = "packs";

function open(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Runs one request in a transaction of its own. Settles only when that is on the disk, or has been undone. */
export async function transact<T>(
  name: string,
  mode: IDBTransactionMode,
  act: (table: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  // Opened each time, since browsers drop the connections of pages in the background.
  const database = await open(name);
  try {
    const transaction = database.transaction(TABLE, mode, { durability: "strict" });
    const request = act(transaction.objectStore(TABLE));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new DOMException("storage failed", "AbortError"));
    });
  } finally {
    database.close();
  }
}
