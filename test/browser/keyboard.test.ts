import { setTimeout as sleep } from "node:timers/promises";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { sendPointer } from "../../tools/build/demo/chromium.js";
import { range } from "../../tools/data/shapes/shape.js";
import { useTestPage, written } from "./support/browser.js";
import { openKeyboard, scratch } from "./support/keyboard.js";

const ink = (text) => written(text, 100);

describe.each(["Chromium", "Firefox"])("%s", (engine) => {
  const openPage = useTestPage({}, engine);
  const open = (options = {}) => openKeyboard(openPage, options);

  test("composes at the caret as one writes, commits at a pause, and corrects at a tap", async () => {
    const { page, write, shows, part, offered, commits, strokeCount, complaints } = await open({
      html: '<input id="field" value="第个">',
    });
    await page.evaluate(() => field.setSelectionRange(1, 1));
    const selection = () => page.evaluate(() => [field.selectionStart, field.selectionEnd]);
    const [first, second] = written("十", 160);
    await write([first]);
    await shows("第一个");
    expect([await selection(), await commits()]).toEqual([[1, 2], []]);
    await page.evaluate(() => pad.removeAttribute("auto-commit"));
    await write([second]);
    await shows("第十个");
    await expect.poll(commits).toEqual([["十", ""]]);
    expect([await selection(), await strokeCount()]).toEqual([[2, 2], 0]);

    const [, other] = await offered();
    await part("candidate").nth(1).click();
    await shows(`第${other}个`);
    expect(await part("best").textContent()).toBe(other);
    await part("candidate").first().click();
    await shows("第十个");
    expect((await commits()).slice(1)).toEqual([
      [other, "十"],
      ["十", other],
    ]);
    expect(complaints).toEqual([]);
  });

  test.each([
    ['<textarea id="field"></textarea>', ""],
    ['<div id="field" contenteditable><p>一</p><p>二<b>三</b></p></div>', "一二三"],
    ['<input id="field" type="email">', ""],
  ])("corrects one character of a phrase in %s", async (html, before) => {
    const { page, put, shows, part, offered, commit } = await open({ html });
    if (before) await page.evaluate(() => getSelection().collapse(field.querySelector("b").firstChild, 1));
    await put(ink("中"));
    await put(ink("中国人"));
    await commit();
    await shows(`${before}中国人`);
    expect(await part("character").allTextContents()).toEqual([..."中国人"]);
    await part("character").nth(1).click();
    await expect.poll(() => part("best").textContent()).toBe("国");
    const other = (await offered()).find((text) => text !== "国");
    await part("candidate").getByText(other, { exact: true }).click();
    await shows(`${before}中${other}人`);
    expect(await part("character").allTextContents()).toEqual(["中", other, "人"]);
  });

  test("a key comes after the ink, and enter breaks a line or submits a form", async () => {
    const { page, put, shows, part } = await open({
      html: '<textarea id="field"></textarea><form id="form"><input id="query"><button>Go</button></form>',
    });
    await put(ink("你好"));
    for (const key of [part("mark").first(), part("space"), part("enter")]) await key.click();
    await shows("你好， \n");
    await page.evaluate(() => {
      form.onsubmit = () => Object.assign(window, { sent: query.value }) && false;
    });
    await page.focus("#query");
    // In one task, so that the candidates cannot have arrived.
    await page.evaluate(
      ([first, next]) => {
        pad.strokes = first;
        pad.shadowRoot.querySelector("[part~=enter]").click();
        pad.strokes = next;
      },
      [ink("大"), ink("海")],
    );
    await shows("大海", "query");
    expect(await page.evaluate(() => [sent, field.value])).toEqual(["大", "你好， \n"]);
  });

  test("a scratch-out deletes ink or the text just typed, and undo brings each back", async () => {
    const { put, write, shows, part, commit, strokeCount } = await open();
    await put(ink("中国人"));
    await write([scratch(235, 320)]);
    await shows("中国");
    await part("undo").click();
    await shows("中国人");
    await part("clear").click();
    await shows("");
    await part("undo").click();
    await shows("中国人");
    await commit();
    await write([scratch(60, 200)]);
    await shows("");
    await part("undo").click();
    await shows("中国人");
    expect(await strokeCount()).toBe(0);
    await part("undo").click();
    expect(await strokeCount()).toBe(ink("中国人").length);
    await part("backspace").click();
    await shows("中国");
  });

  test("backspace deletes once for a press, and repeats while it is held", async () => {
    const { page, part, shows, value } = await open();
    await page.fill("#field", "一".repeat(500));
    await part("backspace").dispatchEvent("click");
    await shows("一".repeat(499));
    await part("backspace").hover();
    await page.mouse.down();
    await expect.poll(async () => (await value()).length).toBeLessThan(496);
    await page.mouse.up();
    const left = await value();
    await sleep(300);
    expect(await value()).toBe(left);
  });
});

describe("in Chromium", () => {
  const openPage = useTestPage();
  const open = (options = {}) => openKeyboard(openPage, options);

  test("reads characters written on top of each other", async () => {
    const { write, shows } = await open();
    await write(
      [..."你好"].flatMap((character) => written(character, 160)),
      "touch",
    );
    await shows("你好");
  });

  test("undoing an early commit lets the character be finished", async () => {
    const { put, write, shows, part, commit } = await open();
    const [first, second] = written("十", 160);
    await put([first]);
    await commit();
    await shows("一");
    await part("undo").tap();
    await write([second], "touch");
    await shows("十");
  });

  test("leaves composing text standing when the user turns to the page, and follows the focus", async () => {
    const { page, put, shows, offered } = await open({
      html: '<input id="field"><input id="box" type="checkbox"><input id="next" inputmode="numeric">',
    });
    await put(ink("大"));
    await page.keyboard.type("x");
    await shows("大x");
    await expect.poll(offered).toEqual([]);
    await put(ink("人"));
    await page.click("#box");
    expect(await page.evaluate(() => [pad.target.id, pad.strokes.length])).toEqual(["field", 0]);
    await page.click("#next");
    await put(ink("口"));
    expect(await page.inputValue("#next")).toMatch(/^[\d.+-]+$/);
    await shows("大x人");
  });

  test("corrects nothing that the page has replaced, and offers nothing of a password", async () => {
    const { page, put, commit, offered, shows, part } = await open();
    await put(ink("大"));
    await commit();
    await page.evaluate(() => {
      field.value = "小";
      pad.commit(1);
      pad.undo();
      field.type = "password";
    });
    await shows("小");
    await put(ink("人"));
    await commit();
    await shows("小人");
    expect([await offered(), await part("suggestion").count()]).toEqual([[], 0]);
  });

  test.each(['maxlength="1"', "readonly"])("keeps the ink that a field with %s refuses", async (attribute) => {
    const { page, put, commit, value, strokeCount } = await open({
      html: `<input id="field" value="一" ${attribute}>`,
      attributes: { for: "field" },
    });
    await page.keyboard.press("End");
    await put(ink("大"));
    await commit();
    expect([await value(), await strokeCount()]).toEqual(["一", 3]);
  });

  test("fires composition events, and takes back the text of a commit that is cancelled", async () => {
    const { page, put, commit, shows } = await open();
    await page.evaluate(() => {
      window.seen = [];
      for (const type of ["compositionstart", "compositionupdate", "compositionend"])
        addEventListener(type, ({ data }) => seen.push(`${type.slice(11)} ${data}`));
    });
    await put(ink("大"));
    await put(ink("大海"));
    await commit();
    expect(await page.evaluate(() => seen)).toEqual(["start ", "update 大", "update 大海", "end 大海"]);
    await page.evaluate(() => pad.addEventListener("commit", (event) => event.preventDefault()));
    await put(ink("人"));
    await shows("大海人");
    await commit();
    await shows("大海");
  });

  test("suggests whole Korean words", async () => {
    const { page, part, shows } = await open({ language: "ko" });
    await page.fill("#field", "정말 감사");
    await part("suggestion").getByText("감사합니다", { exact: true }).tap();
    await part("mark").getByText(".").tap();
    await shows("정말 감사합니다.");
  });

  test.each([
    ["zh-Hans", "", "shān"],
    ["ja", null, "サン やま"],
  ])("shows readings in %s, with the keyboard attribute as %j", async (language, keyboard, reading) => {
    const attributes = { keyboard, "readings-pack": `/models/readings-${language}.hpk` };
    const { put, part } = await open({ language, attributes });
    await put(ink("山"));
    const shown = await part("best").evaluate((best) => [best.textContent, getComputedStyle(best, "::before").content]);
    expect(shown).toEqual(["山", `"${reading}"`]);
  });

  test("learns from a correction after the commit", async () => {
    const { page, put, commit, offered, part } = await open({ attributes: { learn: "", only: "己已" } });
    await put(ink("己"));
    await commit();
    const [, second] = await offered();
    await part("candidate").nth(1).tap();
    await expect.poll(() => page.evaluate(() => pad.recognizer.learned())).toEqual([{ text: second, samples: 1 }]);
  });

  test("accepts a character that was left as it was read, at the next commit", async () => {
    const { page, put, commit } = await open({ attributes: { learn: "" } });
    for (const character of "海好") {
      await put(ink(character));
      await commit();
    }
    const forget = (text) => page.evaluate((each) => pad.recognizer.forget(each), text);
    expect([await page.evaluate(() => pad.recognizer.learned()), await forget("好"), await forget("海")]).toEqual([
      [],
      false,
      true,
    ]);
  });

  test("ink follows the pen's pressure, and fades", async () => {
    const { page, session, onPad, part } = await open();
    const [points] = await onPad([range(21).map((i) => [20 + 10 * i, 40])]);
    for (const [i, point] of points.entries()) {
      await sendPointer(session, "pen", i ? "move" : "down", point, { force: i < 10 ? 0.1 : 1 });
    }
    /** The darkness of a column, in black pixels. */
    const inkAt = async (x) => {
      const { data, width } = PNG.sync.read(await part("area").screenshot());
      return range(20, 30).reduce((sum, y) => sum + 1 - data[4 * (y * width + x)] / 255, 0);
    };
    const [light, heavy] = [await inkAt(60), await inkAt(180)];
    expect(heavy).toBeGreaterThan(2 * light);
    await sendPointer(session, "pen", "up", points.at(-1));
    await expect.poll(() => inkAt(180)).toBeLessThan(heavy / 3);
    expect(await page.evaluate(() => pad.strokes[0][0].length)).toBe(3);
  });

  test("without the attribute, it is the plain pad again", async () => {
    const { page, put, value, part } = await open({ attributes: { for: "field" } });
    await put(ink("大"));
    await page.evaluate(() => Object.assign(pad, { keyboard: false }) && 0);
    await put(ink("人"));
    expect([await value(), await part("key").count(), await part("best").textContent()]).toEqual(["大", 0, "人"]);
  });
});
