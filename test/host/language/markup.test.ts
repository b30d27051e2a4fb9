import fc from "fast-check";
import { expect, test } from "vitest";
import { createConverter } from "../../../host/language/convert/index.js";
import { convertMarkup, guessMarkup } from "../../../host/language/markup/index.js";
import { readBundledPack } from "../../../host/node/packs.js";

const pack = readBundledPack("convert-zh");
const converter = createConverter({ pack });
const convert = (document, markup, to = "zh-TW") => convertMarkup(document, { converter, to, markup });

/** «a→b» is a in the document and b in the result. All the rest must stay. */
const CHANGE = /«(.*?)→(.*?)»/gs;

const CASES = {
  html: [
    '<html lang="«zh-CN→zh-TW»"><meta charset="«gbk→utf-8»"><title>«软件→軟體»</title>',
    "<?xml version='1.0' encoding='«GB2312→utf-8»'?><meta http-equiv=Content-Type content='text/html; charset=«big5→utf-8»'>",
    '<meta charset=UTF-8><p lang=zh>«发→發»</p><p lang=«zh-Hans→zh-TW»>«发→發»</p><p lang="zh-Hant"><a hreflang="zh-CN">',
    '<img src="图片/软件.png" alt="«软件→軟體»" title=«头发→頭髮»><a href="/wiki/软件#历史">«头→頭»<b>«发→髮»</b></a>',
    '<p style="font-family:微软雅黑" class="简体" data-x="简体">«&#x53D1;→發»展&nbsp;&amp; a<b &#x5C55; &nosuch;',
    '<html lang="en">«学→學»<span lang="ja">国会<b lang="zh">«国→國»</b>と学校</span>«学→學»',
    '<script>if (a < b && s == "<b>简体") go()</script><style>p{font-family:黑体}</style><!-- 简体 -->«体→體»',
    '<pre>变量</pre><p>«变→變»<code>变<b>量</b></code><span translate="no">发发网</span>',
    "<ul><li>«头→頭»<li>«发→發»展</ul><p>«头→頭»\r\n  «发→髮»很«长→長»",
    "<ruby>«头→頭»<rt>tóu</rt>«发→髮»<rt>fà</rt></ruby>",
    '<meta name="description" content="«软件→軟體»"><input type=submit value="«发→發»表" name="发表"><input value="发表">',
    "<p>«见→見» https://example.com/wiki/软件?a=历史，或http://example.com/a.html«这里→這裡»",
  ],
  markdown: [
    "![«图→圖»](./图片/软件.png '«软件→軟體»') `变量` **«头→頭»**«发→髮»",
    "# «标题→標題»\r\n\r\n```js\r\n变量\r\n```\r\n\r\n    变量\r\n\r\n> «头→頭»\r\n> «发→髮»很«长→長»\r\n",
    "- [ ] «头→頭»\n- «发→發»展 [«头→頭»](软件.md)«发→髮» <https://example.com/软件> https://example.com/软件",
    "| «头→頭» | «发→發»展 |\n| - | - |\n| `变量` | ~~«变→變»~~ \\* &amp; |",
    '[«软件→軟體»][链接]和[«网络→網路»]和[«说→說»明][^说明]\n\n[链接]: /软件\n[«网络→網路»]: /网络 "«标题→標題»"\n\n[^说明]: «这里→這裡»\n',
    '<div title="«软件→軟體»">\n«头发→頭髮»\n</div>\n\n«头→頭»<b>«发→髮»</b><code>变量</code><span lang="ja">国会</span>«国→國» <!-- 简体 -->',
    "\ufeff---\ntitle: «软件→軟體»\nslug: 软件\nlang: «zh-CN→zh-TW»\n---\n«软件→軟體»",
    "«方便→泡»**«面→麵»**",
  ],
  subtitles: [
    '1\r\n00:00:01,000 --> 00:00:02,000\r\n<i>他的«头→頭»</i>«发还没干→髮還沒乾»\r\n他的«头→頭»\r\n«发→髮»很«长→長»\r\n\r\n2\r\n00:00:03,000 --> 00:00:04,000\r\n{\\an8}<font face="黑体">«发→發»展</font>\r\n学校に行きます\r\n',
    "1\n00:00:01,000 --> 00:00:02,000\n他的«头→頭» \n«发→髮»很«长→長»\n<i>他的«头→頭»\u3000</i>\t\n <i>«发→髮»很«长→長»</i> \n",
    "WEBVTT\nLanguage: «zh-CN→zh-TW»\n\nSTYLE\n::cue { font-family: 黑体 }\n\nNOTE 简体\n\n简体\n00:01.000 --> 00:02.000 region:简体\n<v 张三>«头→頭»<00:01.500>«发→髮»<lang ja>国会</lang>&amp;\n",
    "Style: Default,微软雅黑,20\nDialogue: 0,0:00:01.00,0:00:02.00,Default,,0,0,0,,{\\fn黑体}«头发→頭髮»",
    "[Script Info]\n[Events]\nFormat: Start, Style, Text\nDialogue: 0:00:01.00,简体,«头→頭»\\N{\\r简体}«发→髮», «软件→軟體»\\N国会です\nComment: 0,简体,简体\n",
  ],
};

test.each(Object.entries(CASES).flatMap(([markup, cases]) => cases.map((each) => [markup, each])))(
  "%s: %j",
  (markup, each) => expect(convert(each.replace(CHANGE, "$1"), markup)).toBe(each.replace(CHANGE, "$2")),
);

test("a declared language changes only where it has become false", () => {
  expect(convert('<p lang="zh-TW"><p lang="zh-Hant-HK"><p lang="zh-CN">', "html", "zh-Hant")).toBe(
    '<p lang="zh-TW"><p lang="zh-Hant-HK"><p lang="zh-Hant">',
  );
  expect(convert('<p lang="zh-TW">', "html", "zh-HK")).toBe('<p lang="zh-HK">');
});

test("the user's words stay text", () => {
  const own = createConverter({ pack, words: { 甲: '<i>"*&' } });
  const convert = (document, markup) => convertMarkup(document, { converter: own, to: "zh-TW", markup });
  expect(convert('<a title="甲">', "html")).toBe('<a title="&#60;i&#62;&#34;*&#38;">');
  expect(convert("甲", "markdown")).toBe("&#60;i&#62;&#34;&#42;&#38;");
});

test("in any mix of markup, only characters of the text change", () => {
  const pieces = [
    ..."头发<>\"'&*`[]()\n\r |\\{}#!",
    "<b>",
    "</b>",
    "<a title=",
    "<code>",
    "<!--",
    "-->",
    "```",
    "]: ",
    "\n\n",
  ];
  const document = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((each) => each.join(""));
  const holds = (body, markup) => {
    const text = `${markup === "subtitles" ? "0:01 --> 0:02\n" : ""}${body}`;
    expect(
      convert(text, markup)
        .replaceAll("頭", "头")
        .replace(/[發髮]/g, "发"),
    ).toBe(text);
  };
  fc.assert(fc.property(document, fc.constantFrom(...Object.keys(CASES)), holds), { numRuns: 3000, seed: 1 });
});

test("a file's name suggests its markup", () => {
  const names = ["a.HTML", "a.md.gz", "a.ass", "a.md.txt", "-"];
  expect(names.map(guessMarkup)).toEqual(["html", "markdown", "subtitles", "none", "none"]);
});

test.each([
  [() => convert("a", "rtf"), /markup must be one of html/],
  [() => convert(5, "html"), /must be a string, not 5/],
  [() => convertMarkup("a", { to: "zh-TW", markup: "html" }), /needs a converter/],
  [() => convert("软件", "subtitles"), /has no cue/],
  [() => convert("<b>".repeat(10_001), "html"), /too many levels of HTML elements/],
])("misuse %# is refused by name", (call, message) => expect(call).toThrow(message));
