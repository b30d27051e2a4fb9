import type { Candidate } from "../../core/candidate.js";
import type { PadStroke } from "./capture.js";
import { textBeforeCaret, typeInto } from "./field.js";
import { emit, isPassword, numberOf, type PadHost } from "./host.js";
import type { Session } from "./session.js";
import type { PadView } from "./view.js";

/** In UTF-16 units. */
const CONTEXT_LENGTH = 100;
const SPOKEN_CANDIDATES = 3;

/** The pad's input method: it keeps the ink, offers its candidates, and types the one that is picked. */
export class Picker {
  strokes: PadStroke[] = [];
  candidates: Candidate[] = [];
  isPenDown = false;
  /** Aborted when the ink changes. Undefined once the candidates are those of all the ink. */
  #request: AbortController | undefined;
  #autoCommit: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly pad: PadHost,
    private readonly view: PadView,
    private readonly session: Session,
  ) {}

  /** The stroke being written has begun or grown; or, without one, has ended. */
  draw(stroke?: PadStroke): void {
    this.isPenDown = !!stroke;
    this.view.drawWetStroke(stroke);
    this.#restartTimer();
  }

  setInk(strokes: PadStroke[], suggest = false): void {
    this.strokes = strokes;
    this.view.drawStrokes(strokes);
    // The next stroke after a failure is the retry.
    if (strokes[0]) this.session.load();
    else emit(this.pad, "candidates", { candidates: [], strokes: [] });
    this.read(suggest);
  }

  backspace(): void {
    if (this.strokes[0]) this.setInk([]);
    else if (this.pad.target && typeInto(this.pad.target, null)) this.read();
  }

  commit(index: number): void {
    const [pad, text] = [this.pad, this.candidates[index]?.text];
    if (!text) return;
    if (emit(pad, "commit", { text, strokes: pad.strokes }) && pad.target && !typeInto(pad.target, text)) return;
    // Only one finished character is a sample to learn from, which a completion or a suggestion is not.
    const isSample = pad.mode !== "line" && !pad.hasAttribute("partial") && !this.#request && this.strokes[0];
    if (index > 0 && isSample) this.session.learn(this.strokes, text);
    this.setInk([], true);
    this.view.say(pad.labels.typed, false, [text], this.session.language);
  }

  /** Asks for the ink's candidates, or for suggestions. Any earlier request is stale. */
  async read(suggest = false): Promise<void> {
    clearTimeout(this.#autoCommit);
    this.#request?.abort();
    this.#request = new AbortController();
    const [pad, { signal }, { recognizer, sources, language }] = [this.pad, this.#request, this.session];
    const { strokes } = this;
    if (!strokes[0] || !recognizer) this.#offer([]);
    if (!recognizer) return;
    const context = pad.target && !isPassword(pad) ? textBeforeCaret(pad.target).slice(-CONTEXT_LENGTH) : "";
    const options = { signal, context, top: numberOf(pad, "top"), only: pad.getAttribute("only") ?? undefined };
    try {
      if (strokes[0]) {
        const partial = pad.hasAttribute("partial") && recognizer.methods.includes("hmm");
        const candidates = await (pad.mode === "line"
          ? recognizer.recognizeLine(strokes, options)
          : recognizer.recognize(strokes, { ...options, partial }));
        signal.throwIfAborted();
        this.#offer(candidates);
        const spoken = candidates.slice(0, SPOKEN_CANDIDATES).map(({ text }) => text);
        this.view.say(pad.labels.candidates, false, spoken, language);
        this.#request = undefined;
        this.#restartTimer();
        emit(pad, "candidates", { candidates, strokes: pad.strokes });
      } else if (suggest && context && sources.textPack && options.only === undefined) {
        this.#offer(await recognizer.suggest(context, options));
      }
    } catch (error) {
      if (signal.aborted) return;
      this.#offer([]);
      this.session.fail(error as Error);
    }
  }

  #offer(candidates: Candidate[]): void {
    this.candidates = candidates;
    this.view.showCandidates(candidates, this.session.language, !this.strokes[0]);
  }

  /** The pause counts only while the pen is up and the candidates are those of all the ink. */
  #restartTimer(): void {
    clearTimeout(this.#autoCommit);
    const pause = numberOf(this.pad, "auto-commit");
    if (pause && !this.isPenDown && !this.#request) this.#autoCommit = setTimeout(() => this.commit(0), pause);
  }
}
