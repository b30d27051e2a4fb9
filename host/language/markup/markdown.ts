import { parser as commonMark, Strikethrough, Table, TaskList } from "@lezer/markdown";
import { HtmlScanner } from "./html.js";
import { type Rewriter, syntaxWith } from "./rewriter.js";

const TEXT = syntaxWith(/[&<>"'*_`~[\]|\\]/g);
const YAML = syntaxWith();

const FRONT_MATTER = /^\ufeff?(---|\+\+\+)[ \t]*\r?\n(?=[ \t]*(#|[\w-]+\s*[:=]))[\s\S]*?\n\1[ \t]*(?=\r?\n|$)/;
const FIELD = /^((title|subtitle|description|summary|lang|language)[ \t]*[:=][ \t]*["']?)(.*?)["']?$/gm;

/** Nodes whose text a word may run into and out of. */
const INLINE = /^(Emphasis|StrongEmphasis|Strikethrough|Link|Escape|Entity)$/;
/** Marks that a word may run across. */
const TRANSPARENT = /^(EmphasisMark|StrikethroughMark|LinkMark|QuoteMark|Comment|URL|LinkLabel)$/;
const VERBATIM = /Code|Mark$|^(Autolink|CommentBlock|ProcessingInstruction(Block)?|TableDelimiter|TaskMarker)$/;

type Tree = ReturnType<typeof commonMark.parse>;
type Node = Tree["topNode"];

/** Converts the fields of front matter that a reader sees, and returns where it ends. */
function scanFrontMatter(rewriter: Rewriter): number {
  const matter = FRONT_MATTER.exec(rewriter.source)?.[0] ?? /^\ufeff?/.exec(rewriter.source)?.[0] ?? "";
  for (const { 1: lead, 2: key, 3: value, index } of matter.matchAll(FIELD)) {
    const start = index + lead.length;
    if (key.startsWith("lang")) rewriter.language(start, start + value.length);
    else rewriter.aside(start, start + value.length, YAML);
  }
  return matter.length;
}

/** Walks a parsed document. Whatever lies between the nodes that are markup is text. */
class MarkdownScanner {
  readonly #rewriter: Rewriter;
  readonly #html: HtmlScanner;
  /** The tree is of the source from `#offset` on, and has been dealt with up to `#at`. */
  readonly #offset: number;
  #at = 0;
  /** The labels that are also a link's text, as in `[软件]`. They are converted alike wherever they stand. */
  readonly #visibleLabels = new Set<string>();

  constructor(rewriter: Rewriter, offset: number) {
    this.#rewriter = rewriter;
    this.#html = new HtmlScanner(rewriter);
    this.#offset = offset;
  }

  scan(tree: Tree): void {
    const defined = new Set<string>();
    tree.iterate({
      enter: ({ name, node }) => {
        if (name === "LinkReference") defined.add(this.#labelOf(node.firstChild as Node));
      },
    });
    tree.iterate({
      enter: ({ node }) => {
        const label = this.#shortcutLabel(node);
        if (label && defined.has(this.#labelOf(label))) this.#visibleLabels.add(this.#labelOf(label));
      },
    });
    tree.iterate({
      enter: ({ node }) => this.#enter(node),
      leave: ({ name, to }) => {
        this.#textUpTo(to);
        if (!INLINE.test(name)) this.#rewriter.endParagraph();
      },
    });
  }

  #labelOf({ from, to }: { from: number; to: number }): string {
    return this.#rewriter.source.slice(this.#offset + from, this.#offset + to).toLowerCase();
  }

  /** The place of `[text]` in a link or an image that has neither an address nor another label. */
  #shortcutLabel(node: Node): { from: number; to: number } | undefined {
    if (node.name !== "Link" && node.name !== "Image") return undefined;
    const marks = node.getChildren("LinkMark");
    const label = node.getChild("LinkLabel");
    if (marks.length !== 2 || (label && label.to - label.from > 2)) return undefined;
    return { from: marks[0].to - 1, to: marks[1].to };
  }

  /** Returns whether to go into the node. */
  #enter(node: Node): boolean {
    const { name, from, to } = node;
    const rewriter = this.#rewriter;
    this.#textUpTo(from);
    const label = name === "LinkLabel" ? node : this.#shortcutLabel(node);
    const isFootnote = (place: { from: number; to: number }): boolean => this.#labelOf(place).startsWith("[^");
    // A short footnote parses as the definition of a link, with its text for an address.
    if (name === "URL" && node.parent?.name === "LinkReference" && isFootnote(node.parent)) return true;
    if (label && isFootnote(label)) rewriter.endParagraph();
    else if (name === "LinkTitle" || (label && this.#visibleLabels.has(this.#labelOf(label)))) {
      rewriter.aside(this.#offset + from, this.#offset + to, TEXT);
    } else if (name === "HTMLTag" || name === "HTMLBlock") {
      this.#html.scan(this.#offset + from, this.#offset + to);
      if (name === "HTMLBlock") rewriter.endParagraph();
    } else if (!TRANSPARENT.test(name)) {
      if (!INLINE.test(name)) rewriter.endParagraph();
      if (!VERBATIM.test(name)) return true;
    }
    const hasSpace = name === "QuoteMark" && rewriter.source[this.#offset + to] === " ";
    this.#at = to + Number(hasSpace);
    return false;
  }

  #textUpTo(end: number): void {
    if (end <= this.#at) return;
    if (this.#html.isInText) this.#rewriter.text(this.#offset + this.#at, this.#offset + end, TEXT);
    this.#at = end;
  }
}

/** CommonMark with GitHub's tables, task lists, strikethrough and footnotes, and front matter. */
export function scanMarkdown(rewriter: Rewriter): void {
  const offset = scanFrontMatter(rewriter);
  // The parser knows only line feeds. A space in place of a carriage return keeps every offset.
  const text = rewriter.source.slice(offset).replace(/\r(\n)?/g, (_, feed) => (feed ? " \n" : "\n"));
  new MarkdownScanner(rewriter, offset).scan(commonMark.configure([Table, TaskList, Strikethrough]).parse(text));
}
