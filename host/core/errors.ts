/** What was wrong: an input, the call, the runtime; or the network or storage, which may be worth trying again. */
export type ErrorCode =
  | "bad-ink"
  | "bad-image"
  | "bad-pack"
  | "bad-profile"
  | "bad-lattice"
  | "bad-text"
  | "bad-option"
  | "download-failed"
  | "write-failed"
  | "out-of-memory"
  | "unsupported";

/** Every refusal of bad input. The message names the cause and the place; the object that threw it stays usable. */
export class HanpenError extends Error {
  override readonly name = "HanpenError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export const badInk = (message: string): HanpenError => new HanpenError("bad-ink", message);
export const badImage = (message: string): HanpenError => new HanpenError("bad-image", message);
export const badOption = (message: string): HanpenError => new HanpenError("bad-option", message);

/** A short, single-line description of a value that was refused, for an error message. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value).slice(0, 40);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

/** The message for a limit that was passed. */
export const pastLimit = (what: string, limit: number): string =>
  `too many ${what}: the limit is ${String(limit).replace(/\B(?=(\d{3})+$)/g, ",")}`;

/** Checks a `top` option: how many results the caller wants. */
export function checkTop(top: unknown): number {
  if (Number.isInteger(top) && (top as number) >= 1) return top as number;
  throw badOption(`top must be a whole number of at least 1, not ${describeValue(top)}`);
}
