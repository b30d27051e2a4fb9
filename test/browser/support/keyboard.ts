import { expect } from "vitest";
import { range } from "../../../tools/data/shapes/shape.js";

/** A page whose `window.pad` is a keyboard for `#field`, and whose commits are listed in `window.commits`. */
export async function openKeyboard(openPage, { language = "zh-Hans", attributes = {}, html = "" } = {}) {
  const opened = await openPage();
  const { page } = opened;
  const packs = { pack: `/models/pen-${language}.hpk`, "text-pack": `/models/text-${language}.hpk` };
  await page.evaluate(
    ([attributes, html]) => {
      if (html) field.outerHTML = html;
      hanpen.definePad({ engine: hanpen.fullEngine });
      window.pad = document.createElement("hanpen-pad");
      window.commits = [];
      pad.addEventListener("commit", ({ detail: { text, replaces } }) => commits.push([text, replaces ?? ""]));
      pad.addEventListener("candidates", ({ detail }) => Object.assign(window, { read: detail.strokes.length }));
      for (const name in attributes) if (attributes[name] !== null) pad.setAttribute(name, attributes[name]);
      document.body.append(pad);
      field.focus();
      return new Promise((resolve, reject) => {
        pad.addEventListener("ready", () => resolve(undefined));
        pad.addEventListener("error", ({ detail }) => reject(detail));
      });
    },
    // Without a pause, a slow machine cannot commit half a character.
    [{ keyboard: "", "auto-commit": "0", ...packs, ...attributes }, html],
  );
  const value = (id = "field") => page.evaluate((id) => window[id].value ?? window[id].textContent, id);
  const part = (name) => page.locator(`hanpen-pad [part~=${name}]`);
  const settled = () => page.waitForFunction(() => window.read === pad.strokes.length);
  return {
    ...opened,
    value,
    part,
    shows: (text, id = "field") => expect.poll(() => value(id)).toBe(text),
    strokeCount: () => page.evaluate(() => pad.strokes.length),
    /** Sets the ink, and waits for its candidates. */
    async put(ink) {
      await page.evaluate(
        (ink) => Object.assign(pad, { strokes: ink }) && Object.assign(window, { read: -1 }) && 0,
        ink,
      );
      await settled();
    },
    commit: () => page.evaluate(() => pad.commit()),
    commits: () => page.evaluate(() => commits),
  };
}

/** Eight passes from side to side, over a box. */
export const scratch = (left, right, top = 20, bottom = 110) =>
  range(9).map((i) => [i % 2 ? right : left, top + ((bottom - top) * i) / 8]);
