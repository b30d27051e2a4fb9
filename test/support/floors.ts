import { expect } from "vitest";

/** How many errors a floor lies under its measured figure: a tenth more, and at least three. */
export const marginOf = (measured) => Math.max(3, Math.floor(measured / 10));

/**
 * Holds a count of errors to the one that was measured. Far fewer fail too, so that a gain raises the floor, and the
 * figure in the docs, instead of leaving both behind.
 */
export function expectErrors(errors, measured, what = "errors") {
  expect(errors, `${what}, against the floor`).toBeLessThanOrEqual(measured + marginOf(measured));
  expect(errors, `${what}: record the gain here and in the docs`).toBeGreaterThanOrEqual(measured - marginOf(measured));
}

/** The errors that an accuracy in percent stands for. */
export const errorsOf = (percent, samples) => Math.round(samples * (1 - percent / 100));

/** The same for the result of `accuracyOf`, whose measured errors are a pair: as first candidate, and among ten. */
export function expectMisread({ samples, top1, top10 }, [first, amongTen]) {
  expectErrors(errorsOf(top1, samples), first, "top-1 errors");
  expectErrors(errorsOf(top10, samples), amongTen, "top-10 errors");
}
