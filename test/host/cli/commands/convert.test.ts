import { expect, test } from "vitest";
import { hanpen, scratchFiles } from "../../../support/command.js";
import { encode } from "../../../support/encode.js";

const file = scratchFiles();

test("keeps line ends and spacing, and adds none", () => {
  const result = hanpen(["convert", "--to", "zh_tw"], "  这个软件\r\n\r\nOK 😀\t𠮷 头发 ");
  expect(result).toEqual({ status: 0, stdout: "  這個軟體\r\n\r\nOK 😀\t𠮷 頭髮 ", stderr: "" });
});

test("each file has its own encoding, and a bad one does not stop the others", () => {
  const files = ["big5", "gb18030", "utf-16be"].map((name) => file(name, encode("這裡的麵包很乾淨\n", name)));
  const doubtful = file("doubtful", Buffer.of(0xb6, 0xc0));
  const { status, stdout, stderr } = hanpen(["convert", "--to", "zh-Hans", doubtful, file("none"), ...files]);
  expect([status, stdout]).toEqual([1, "这里的面包很干净\n".repeat(3)]);
  expect(stderr).toMatch(/doubtful: cannot tell the encoding.*--encoding.*\n.*none: no such file/);
  expect(hanpen(["convert", "--to", "zh-Hans", "--encoding", "Big5", doubtful]).stdout).toBe("黄");
});

test("--words and --protect", () => {
  const options = ["--words", file("words.tsv", "土豆\t馬鈴薯\n"), "--protect", "发发", "--protect", "软件"];
  expect(hanpen(["convert", "--to", "zh-TW", ...options], "发发用软件卖土豆").stdout).toBe("发发用软件賣馬鈴薯");
});

test("--words in a Korean code page is refused until its encoding is named", () => {
  const options = ["convert", "--to", "zh-TW", "--words", file("ko.tsv", encode("감자\t馬鈴薯\n", "cp949"))];
  expect(hanpen(options, "감자")).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("--words-encoding"),
  });
  expect(hanpen([...options, "--words-encoding", "euc-kr"], "감자").stdout).toBe("馬鈴薯");
});

test("streams a text that is larger than its heap, without a line end", () => {
  const text = (phrase) => `${phrase}${" and so on".repeat(20)}`.repeat(80_000);
  const { status, stdout } = hanpen(["convert", "--to", "zh-Hant"], text("汉语"), ["--max-old-space-size=24"]);
  expect([status, stdout === text("漢語")]).toEqual([0, true]);
});

test.each([[[]], [["--to", "ja"]], [["--to", "zh-TW", "--encoding", "ebcdic"]]])("%j is bad usage", (options) => {
  expect(hanpen(["convert", ...options], "").status).toBe(2);
});

test("markup is guessed from a file's name, and standard input is plain text", () => {
  const page = '<meta charset="gbk"><a href="软件">头<b>发</b></a>这里的面包很干净';
  const converted = '<meta charset="utf-8"><a href="软件">頭<b>髮</b></a>這裡的麵包很乾淨';
  const plain = '<meta charset="gbk"><a href="軟體">頭<b>發</b></a>這裡的麵包很乾淨';
  const run = (options, input?) => hanpen(["convert", "--to", "zh-TW", ...options], input).stdout;
  expect(run([file("gbk.html", encode(page, "gb18030")), file("marked.htm", `\ufeff${page}`)])).toBe(
    `${converted}\ufeff${converted}`,
  );
  expect(run(["--markup", "html"], page)).toBe(converted);
  expect(run([], page)).toBe(plain);
  expect(run(["--markup", "none", file("none.html", page)])).toBe(plain);
});

test("a page's declared encoding decides what its bytes leave open", () => {
  const page = Buffer.concat([Buffer.from("<meta charset=big5>"), Buffer.of(0xb6, 0xc0)]);
  expect(hanpen(["convert", "--to", "zh-Hans", file("short.html", page)]).stdout).toBe("<meta charset=utf-8>黄");
});
