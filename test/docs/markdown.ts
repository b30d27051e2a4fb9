// Finds the examples and links of the manual. docs/development.md says how examples are written.

import { readdirSync, readFileSync } from "node:fs";
import { GFM, parser } from "@lezer/markdown";

export const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The nodes of a page's syntax tree whose names match, each with its text and line. */
export function findNodes(markdown, names) {
  const found = [];
  parser
    .configure(GFM)
    .parse(markdown)
    .iterate({
      enter({ name, node, from, to }) {
        if (!names.test(name)) return;
        const textOf = (kind) =>
          node
            .getChildren(kind)
            .map((child) => markdown.slice(child.from, child.to))
            .join("");
        found.push({ text: markdown.slice(from, to), line: markdown.slice(0, from).split("\n").length, textOf });
      },
    });
  return found;
}

/** The suite that runs a block, by the words after its opening fence. */
const SUITES = {
  js: "node",
  sh: "node",
  "sh checkout": "node",
  html: "browser",
  css: "browser",
  "js browser": "browser",
  "sh browser": "browser",
  "sh native": "native",
};

/** Every block of code on a page. Each has a `suite` that runs it, or a `reason` why none does; else this throws. */
export function readExamples(page, markdown = readFileSync(page, "utf8")) {
  const blocks = findNodes(markdown, /^(FencedCode|CodeBlock)$/).map(({ line, textOf }) => {
    const info = textOf("CodeInfo");
    const [, file, reason] = /^\S+ (?:file=([\w.-]+)|not-run="(.+)")$/.exec(info) ?? [];
    const code = `${textOf("CodeText")}\n`;
    return { place: `${page}:${line}`, info, language: info.split(" ")[0], code, file, reason, suite: SUITES[info] };
  });
  // Last first, since one file may be used only by way of another.
  for (const [index, block] of [...blocks.entries()].reverse()) {
    const { place, info, file } = block;
    if (file) {
      const uses = ({ code }) => code.includes(file) || (file === "CMakeLists.txt" && /^cmake /m.test(code));
      block.suite = blocks.slice(index + 1).find((later) => later.suite && uses(later))?.suite;
      if (!block.suite) throw new Error(`${place}: no later example that is run uses ${file}`);
    } else if (!block.suite && !block.reason) {
      throw new Error(`${place}: nothing runs a block marked "${info}"; see docs/development.md`);
    }
  }
  return blocks;
}
