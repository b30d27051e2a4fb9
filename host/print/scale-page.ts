import type { Box } from "../core/box.js";
import type { Page } from "./page.js";

const isBox = (value: object): value is Box => "left" in value && "bottom" in value;

/** A copy of a page whose boxes are in pixels of the same image at another size. Boxes are rounded outwards. */
export function scalePage(page: Page, { width, height }: { width: number; height: number }): Page {
  function scaled(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(scaled);
    if (!isBox(value)) return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, scaled(part)]));
    return {
      left: Math.floor((value.left * width) / page.width),
      top: Math.floor((value.top * height) / page.height),
      right: Math.ceil((value.right * width) / page.width),
      bottom: Math.ceil((value.bottom * height) / page.height),
    };
  }
  return { ...(scaled(page) as Page), width, height };
}
