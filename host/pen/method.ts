import { badOption, describeValue } from "../core/errors.js";
import { findSection, type Pack } from "../core/pack/read.js";

export const METHODS = ["auto", "network", "hmm"] as const;
export type Method = (typeof METHODS)[number];

const NEEDED_SECTIONS = { auto: "LABL", network: "PROT", hmm: "RHMM" };

export const methodsOf = (pack: Pack): Method[] =>
  METHODS.filter((method) => findSection(pack, NEEDED_SECTIONS[method]));

/** Refuses a method that is not among those of the pack named. */
export function checkMethod(method: Method, supported: readonly Method[], packName: string): Method {
  if (supported.includes(method)) return method;
  if (!METHODS.includes(method)) {
    throw badOption(`method must be one of ${METHODS.join(", ")}, not ${describeValue(method)}`);
  }
  throw badOption(`${packName} has no ${method === "hmm" ? "radical HMMs" : "network"}`);
}
