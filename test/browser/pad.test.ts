import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { sendPointer } from "../../tools/build/demo/chromium.js";
import { serveFolder } from "../../tools/build/demo/server.js";
import { ROOT } from "../../tools/data/paths.js";
import { range } from "../../tools/data/shapes/shape.js";
import { BUILDS } from "../support/packs.js";
import { PEN, TEXT, useTestPage, written } from "./support/browser.js";

let published = false;
const openPage = useTestPage({
  "/late.hpk": (request, response) => serveFolder(ROOT)({ ...request, url: published ? PEN : "/none" }, response),
});

/** A page with `window.pad`, whose events are listed in `window.events`. */
async function openPad({ simd = true, lines = false, attributes = {}, context = {} } = {}) {
  const opened = await openPage(context);
  await opened.page.evaluate(
    ({ simd, lines, attributes }) => {
      hanpen.definePad({ simd, engine: lines ? hanpen.fullEngine : undefined });
      window.pad = document.createElement("hanpen-pad");
      window.events = [];
      for (const type of ["progress", "candidates", "commit", "learn", "error"]) {
        pad.addEventListener(type, ({ detail }) => events.push({ type, ...detail }));
      }
      for (const name in attributes) pad.setAttribute(name, attributes[name]);
      document.body.append(pad);
      return new Promise((resolve) => {
        for (const type of ["ready", "error"]) pad.addEventListener(type, () => resolve(undefined));
      });
    },
    { simd, lines, attributes: { pack: PEN, for: "field", ...(lines && { "text-pack": TEXT }), ...attributes } },
  );
  const { page, offered } = opened;
  return {
    ...opened,
    best: async () => (await offered())[0],
    strokes: () =>
      page.evaluate(() => pad.strokes.map((stroke) => stroke.map(([x, y]) => [Math.round(x), Math.round(y)]))),
    /** Waits until the candidates are those of all the ink. */
    settled: () =>
      page.waitForFunction(
        () => events.findLast(({ type }) => type === "candidates")?.strokes.length === pad.strokes.length,
      ),
    value: () => page.inputValue("#field"),
    button: (name) => page.getByRole("button", { name, exact: true }),
  };
}

const across = (y) => [40, 90, 140, 190].map((x) => [x, y]);

describe.each(BUILDS)("$build build", ({ simd }) => {
  test.each(["pen", "touch", "mouse"])("a %s writes a character into the field, at its caret", async (device) => {
    const { page, write, best, button, value, strokes, complaints } = await openPad({ simd });
    expect(await page.evaluate(() => [pad.recognizer.simd, pad.recognizer.inWorker])).toEqual([simd, true]);
    await page.fill("#field", "大洋");
    await page.keyboard.press("ArrowLeft");
    await write(written("海"), device);
    await expect.poll(best).toBe("海");
    await button("海")[device === "touch" ? "tap" : "click"]();
    expect(await value()).toBe("大海洋");
    expect(await page.evaluate(() => [document.activeElement.id, field.selectionStart])).toEqual(["field", 2]);
    expect(await strokes()).toEqual([]);
    expect(complaints).toEqual([]);
  });

  test("reads a line, and then suggests what may follow", async () => {
    const { write, best, button, value, offered, settled } = await openPad({ simd, lines: true });
    await button("Write whole lines").click();
    await write(written("中华人", 95));
    await settled();
    expect(await best()).toBe("中华人");
    await button("中华人").click();
    expect(await value()).toBe("中华人");
    await expect.poll(async () => (await offered()).join("")).toContain("民");
  });

  test.each(["pen", "touch"])("loses no %s sample at a sixth of the speed, on a busy page", async (device) => {
    const { page, session, write, strokes, settled } = await openPad({ simd });
    await page.evaluate(() => {
      window.moves = 0;
      addEventListener("pointermove", () => moves++);
      setInterval(() => {
        for (const end = performance.now() + 30; performance.now() < end; );
      }, 50);
    });
    await session.send("Emulation.setCPUThrottlingRate", { rate: 6 });
    const ink = range(6).map((row) => range(120).map((i) => [20 + 2 * i, 30 + 30 * row + (i % 9)]));
    await write(ink, device);
    await settled();
    expect(await strokes()).toEqual(ink);
    // Otherwise the browser merged nothing, and this proved nothing.
    expect(await page.evaluate(() => moves)).toBeLessThan(ink.flat().length - ink.length);
  });
});

test("takes a compiled module into its worker", async () => {
  const { page } = await openPage();
  const read = await page.evaluate(
    async ([pack, ink]) => {
      const wasm = await WebAssembly.compile(await (await fetch("/dist/wasm/pen-plain.wasm")).arrayBuffer());
      const pen = await hanpen.createWorkerRecognizer({ pack, wasm });
      return [pen.inWorker, pen.simd, (await pen.recognize(ink))[0].text];
    },
    [PEN, written("十")],
  );
  expect(read).toEqual([true, false, "十"]);
});

test("offers candidates after each stroke, and undoes and clears", async () => {
  const { write, best, offered, button, strokes } = await openPad();
  const [first, second] = written("十");
  await write([first]);
  await expect.poll(best).toBe("一");
  await write([second]);
  await expect.poll(best).toBe("十");
  await button("Undo stroke").click();
  await expect.poll(best).toBe("一");
  await button("Clear").click();
  expect([await offered(), await strokes()]).toEqual([[], []]);
});

test("shows only the newest ink's candidates", async () => {
  const { page, best } = await openPad();
  await page.evaluate((ink) => {
    for (let count = 1; count <= ink.length; count++) pad.strokes = ink.slice(0, count);
  }, written("海"));
  await expect.poll(best).toBe("海");
  const counts = () => events.filter(({ type }) => type === "candidates").map(({ strokes }) => strokes.length);
  expect(await page.evaluate(counts)).toEqual([10]);
});

test("offers what unfinished ink could become, if asked", async () => {
  const { write, offered, settled } = await openPad({ attributes: { partial: "" } });
  await write(written("鼻").slice(0, 10));
  await settled();
  expect(await offered()).toContain("鼻");
});

test("learns from a correction, if asked, but never from a password", async () => {
  const { page } = await openPad({ lines: true, attributes: { learn: "", only: "己已" } });
  const offer = (ink) =>
    page.evaluate(async (ink) => {
      pad.strokes = ink;
      await new Promise((resolve) => pad.addEventListener("candidates", resolve));
      field.value = "";
      return pad.candidates.map(({ text }) => text);
    }, ink);
  const correct = (type) =>
    page.evaluate((type) => {
      field.type = type;
      pad.commit(1);
      field.value = "";
    }, type);
  const [first, second] = await offer(written("己"));
  await correct("password");
  expect((await offer(written("己")))[0]).toBe(first);
  await correct("text");
  expect((await offer(written("己")))[0]).toBe(second);
  expect(await page.evaluate(() => events.filter(({ type }) => type === "learn").map(({ text }) => text))).toEqual([
    second,
  ]);
  await page.evaluate(() => pad.removeAttribute("text-pack"));
  expect((await offer(written("己")))[0]).toBe(second);
});

describe("the palm", () => {
  test("is ignored while the pen writes, and so are the buttons that it presses", async () => {
    const { session, onPad, write, strokes, page } = await openPad();
    await write([across(20)]);
    const [[start, , , end]] = await onPad([across(60)]);
    await sendPointer(session, "pen", "down", start);
    await write([across(150)], "touch");
    await page.locator("[part~=clear]").dispatchEvent("click");
    await sendPointer(session, "pen", "move", end);
    await sendPointer(session, "pen", "up", end);
    expect(await strokes()).toEqual([across(20), [across(60)[0], across(60)[3]]]);
  });

  test.each(["pen", "touch"])("that landed first gives way to a %s", async (device) => {
    const { session, onPad, write, strokes } = await openPad();
    const [[palm]] = await onPad([[[250, 200]]]);
    await sendPointer(session, "touch", "down", palm, { id: 1 });
    await write([across(60)], device);
    await sendPointer(session, "touch", "up", palm, { id: 1 });
    expect(await strokes()).toEqual([across(60)]);
  });

  test("is known by its size, also when it lands small", async () => {
    const { session, onPad, write, strokes } = await openPad();
    await write([across(150)], "touch", { size: 100 });
    const [[palm, spread]] = await onPad([
      [
        [250, 200],
        [252, 203],
      ],
    ]);
    await sendPointer(session, "touch", "down", palm);
    await sendPointer(session, "touch", "move", spread, { size: 100 });
    await sendPointer(session, "touch", "up", spread);
    await write([across(60)], "touch", { size: 50 });
    expect(await strokes()).toEqual([across(60)]);
  });

  test("is taken back if it brushed the pad just before the pen; earlier finger strokes stay", async () => {
    const { page, strokes } = await openPad();
    await page.evaluate(() => {
      const area = pad.shadowRoot.querySelector("[part=area]");
      const { x, y } = area.getBoundingClientRect();
      for (const [pointerType, at, time] of [
        ["touch", 10, 1000],
        ["touch", 20, 5000],
        ["pen", 30, 5200],
        ["touch", 40, 5500],
        ["touch", 50, 9000],
      ]) {
        for (const type of ["pointerdown", "pointerup"]) {
          const event = new PointerEvent(type, { pointerType, clientX: x + at, clientY: y + at });
          area.dispatchEvent(Object.defineProperty(event, "timeStamp", { value: time }));
        }
      }
    });
    expect(await strokes()).toEqual([[[10, 10]], [[30, 30]], [[50, 50]]]);
  });

  test("leaves no ink when the system cancels it", async () => {
    const { session, onPad, write, strokes } = await openPad();
    await sendPointer(session, "touch", "down", (await onPad([across(150)]))[0][0]);
    await session.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
    await write([across(60)], "touch");
    expect(await strokes()).toEqual([across(60)]);
  });
});

test("a finger scrolls the page beside the pad, but not on it", async () => {
  const { page, write, strokes } = await openPad();
  await page.evaluate(() => Object.assign(document.body.style, { height: "3000px" }));
  const upward = (from) => range(20).map((i) => [100, from - 10 * i]);
  await write([upward(230)], "touch");
  expect([await page.evaluate(() => scrollY), await strokes()]).toEqual([0, [upward(230)]]);
  await write([upward(600)], "touch");
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
});

test("a stroke may leave the area, and lands under the pen in a scaled page", async () => {
  const { page, write, strokes } = await openPad();
  await page.evaluate(() => Object.assign(pad.style, { transform: "scale(0.5)" }));
  await write([
    [
      [10, 10],
      [50, 300],
    ],
  ]);
  expect(await strokes()).toEqual([
    [
      [20, 20],
      [100, 600],
    ],
  ]);
});

test("ink takes the theme's colours, and is sharp at three device pixels to one", async () => {
  const { page, write } = await openPad({ context: { deviceScaleFactor: 3 } });
  await page.evaluate(() => {
    pad.style.cssText = "--hanpen-ink: #f00; --hanpen-paper: #00f; --hanpen-stroke-width: 6px";
  });
  await write([across(40.5)]);
  const { data, width } = PNG.sync.read(await page.locator("[part=area]").screenshot());
  const reds = range(60).map((i) => data[4 * ((90 + i) * width + 300)]);
  expect(reds.filter((red) => red === 255).length).toBeGreaterThanOrEqual(17);
  // Ink drawn at one pixel to one and enlarged would have three or more blended rows at each edge.
  expect(reds.filter((red) => red > 0 && red < 255).length).toBeLessThanOrEqual(2);
  expect([...data.subarray(4 * (90 * width + 300)).subarray(0, 3)]).toEqual([0, 0, 255]);
});

test("is usable by keyboard", async () => {
  const { page, write, offered, value, settled, strokes } = await openPad();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await write(written("十"));
  await settled();
  const [, second, third] = await offered();
  await page.focus("#field");
  await press("Tab", "Tab", "ArrowRight", "Enter");
  expect(await value()).toBe(second);
  await write(written("十"));
  await settled();
  await press("3");
  await write([...written("十"), across(200)]);
  await press("Backspace");
  await settled();
  await press("Enter");
  expect(await value()).toBe(`${second}${third}十`);
  await write(written("十"));
  await press("Escape", "Backspace");
  expect([await strokes(), await value()]).toEqual([[], second + third]);
});

test("names its parts to a screen reader, and announces candidates in their language", async () => {
  const { page, write, settled, button } = await openPad();
  await write(written("十"));
  await settled();
  const tree = await page.locator("hanpen-pad").ariaSnapshot();
  for (const line of [
    'application "Handwriting area"',
    'toolbar "Candidates"',
    'button "十"',
    'button "Undo stroke"',
    "Candidates 十, ",
  ]) {
    expect(tree).toContain(line);
  }
  expect(await page.getByRole("status").locator("span").getAttribute("lang")).toBe("zh-Hans");
  await page.evaluate(() => Object.assign(pad, { labels: { clear: "<b>清除</b>", typed: "已输入" } }) && 0);
  expect(await button("<b>清除</b>").count()).toBe(1);
  await button("十").click();
  expect(await page.getByRole("status").textContent()).toBe("已输入 十");
});

describe("typing", () => {
  const commitTen = async (page) => {
    await page.evaluate(async (ink) => {
      pad.strokes = ink;
      await new Promise((resolve) => pad.addEventListener("candidates", resolve));
      pad.commit();
    }, written("十"));
  };

  test.each([
    ['<textarea id="field">一</textarea>', "一十"],
    ['<input id="field" type="email" value="a">', "a十"],
    ['<div id="field" contenteditable>一<b>二</b></div>', "一二十"],
    ['<input id="field" value="一" maxlength="1">', "一"],
    ['<input id="field" value="一" readonly>', "一"],
    ['<input id="field" value="一" disabled>', "一"],
  ])("into %s gives %s", async (html, expected) => {
    const { page, strokes } = await openPad();
    await page.evaluate((html) => {
      field.outerHTML = html;
      if (field.localName === "textarea") field.setSelectionRange(1, 1);
    }, html);
    await commitTen(page);
    expect(await page.evaluate(() => field.value ?? field.textContent)).toBe(expected);
    // Ink that was refused is not lost.
    expect(await strokes()).toHaveLength(expected.endsWith("十") ? 0 : 2);
  });

  test("fires a keyboard's events, and goes past a framework's own setter", async () => {
    const { page, value } = await openPad();
    await page.evaluate(() => {
      window.seen = [];
      const { get } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
      Object.defineProperty(field, "value", { get, set: () => seen.push("assigned") });
      for (const type of ["beforeinput", "input"])
        addEventListener(type, (event) => seen.push(`${type} ${event.data}`));
    });
    await commitTen(page);
    expect([await value(), await page.evaluate(() => seen)]).toEqual(["十", ["beforeinput 十", "input 十"]]);
  });

  test("into a focused field can be undone by the browser", async () => {
    const { page, value } = await openPad();
    await page.focus("#field");
    await commitTen(page);
    expect(await value()).toBe("十");
    await page.keyboard.press("Control+z");
    expect(await value()).toBe("");
  });

  test("is left to an application that cancels the commit", async () => {
    const { page, value } = await openPad();
    await page.evaluate(() => pad.addEventListener("commit", (event) => event.preventDefault()));
    await commitTen(page);
    expect(await page.evaluate(() => events.find(({ type }) => type === "commit").text)).toBe("十");
    expect(await value()).toBe("");
  });

  test("backspace takes a whole character beyond the basic plane", async () => {
    const { page, button, value } = await openPad();
    await page.fill("#field", "一𠮟");
    await page.locator("#field").blur();
    await button("Backspace").click();
    expect(await value()).toBe("一");
  });

  test("happens by itself after a pause, if asked", async () => {
    const { page, value } = await openPad({ attributes: { "auto-commit": "50", only: "十千干" } });
    await page.evaluate((ink) => Object.assign(pad, { strokes: ink }) && 0, written("千"));
    await expect.poll(value).toBe("千");
  });
});

test("shows why a pack did not load, and tries again at the next stroke", async () => {
  const { page, write, best } = await openPad({ attributes: { pack: "/late.hpk" } });
  expect(await page.getByRole("status").textContent()).toMatch(/late\.hpk.*404/);
  published = true;
  await write(written("十"));
  await expect.poll(best).toBe("十");
  const { loaded, total } = await page.evaluate(() => events.findLast(({ type }) => type === "progress"));
  expect(loaded).toBe(total);
});

test("replaces a worker that has ended, at the next stroke", async () => {
  const { page, write, best } = await openPad();
  const [first, second] = written("十");
  await page.evaluate(() => pad.recognizer.close());
  await write([first]);
  await expect.poll(() => page.getByRole("status").textContent()).toContain("closed");
  await write([second]);
  await expect.poll(best).toBe("十");
});

test("takes ink in the library's forms, and keeps its own when given something else", async () => {
  const { page, strokes } = await openPad();
  const failure = await page.evaluate(() => {
    pad.strokes = [[{ x: 1, y: 2 }, [3, 4]]];
    return failureOf(() => Object.assign(pad, { strokes: [[1, 2]] }));
  });
  expect([failure, await strokes()]).toEqual([
    "HanpenError bad-ink",
    [
      [
        [1, 2],
        [3, 4],
      ],
    ],
  ]);
});

test("says what is missing when line mode has no full engine", async () => {
  const { page, write } = await openPad({ attributes: { mode: "line" } });
  await write(written("十"));
  await expect.poll(() => page.getByRole("status").textContent()).toContain("fullEngine");
});

test("keeps its ink when the pack changes, its worker when it moves, and no worker once removed", async () => {
  const { page, write, best } = await openPad();
  await write(written("十"));
  await page.evaluate(() => pad.setAttribute("pack", "/models/pen-ja.hpk"));
  await expect.poll(() => page.locator("[part~=best][lang=ja]").count()).toBe(1);
  expect(await best()).toBe("十");
  const keeps = await page.evaluate(async () => {
    const before = pad.recognizer;
    document.body.prepend(pad);
    await new Promise((resolve) => setTimeout(resolve));
    return pad.recognizer === before;
  });
  expect(keeps).toBe(true);
  await page.evaluate(() => pad.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

test("takes up properties that were set before it was defined", async () => {
  const { page, offered } = await openPage();
  await page.evaluate(
    async ([url, strokes]) => {
      const pack = await (await fetch(url)).arrayBuffer();
      document.body.append(Object.assign(document.createElement("hanpen-pad"), { pack, strokes }));
      hanpen.definePad();
      hanpen.definePad();
    },
    [PEN, written("十")],
  );
  await expect.poll(async () => (await offered())[0]).toBe("十");
});
