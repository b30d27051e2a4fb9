import {
  badPack,
  checkHeader,
  checksumMismatch,
  expectKind,
  type Pack,
  type PackBytes,
  readContents,
  toBytes,
} from "./read.js";

/** Values of Status in assembly/status.ts. */
const WRONG_CHECKSUM = -4;
const FAULTS: Record<number, string> = {
  [-6]: "is corrupt: its network (section NETW, TRJ1, TRJ2, TUNE or SNW0 to SNW5) is missing or malformed",
  [-7]: "is corrupt: its prototypes (section PROT) are missing or malformed",
  [-8]: "is corrupt: its radical models (sections RHMM and RTRE) are missing or malformed",
  [-12]: "does not fit in memory",
  [-13]: "is corrupt: its characters (sections LABL and PRIR) are missing or malformed",
  [-15]: "is corrupt: its bigrams (section BGRM) are malformed",
};

const PEN_KINDS = ["pen", "radical"];
/** The sections that the kernels read. */
const KERNEL_TAGS = ["LABL", "PRIR", "NETW", "TRJ1", "TRJ2", "PROT", "RHMM", "RTRE", "TMPL"];

/** The exports that every WASM module has for its pack. */
export interface PackKernel {
  memory: WebAssembly.Memory;
  reservePack(bytes: number): number;
  loadPack(): number;
}

/** Copies a pack into the kernel, which checks it. Returns a way to view that copy: views lapse when memory grows. */
export function loadPack(kernel: PackKernel, source: PackBytes, kinds: readonly string[] = PEN_KINDS): () => Pack {
  const bytes = toBytes(source);
  checkHeader(bytes);
  const address = kernel.reservePack(bytes.length);
  if (address === 0) throw badPack(`pack of ${bytes.length} bytes does not fit in memory`);
  new Uint8Array(kernel.memory.buffer).set(bytes, address);
  const status = kernel.loadPack();
  if (status === WRONG_CHECKSUM) throw checksumMismatch();
  // These name a wrong kind of pack, or a bad section table, better than a status can.
  expectKind(readContents(bytes), kinds, KERNEL_TAGS);
  if (status !== 0) throw badPack(`pack ${FAULTS[status] ?? `is corrupt (status ${status})`}`);
  const { length } = bytes;
  return () => readContents(new Uint8Array(kernel.memory.buffer, address, length));
}
