import type { Candidate } from "../../core/candidate.js";
import type { PadStroke } from "./capture.js";
import { joinRows, textBeforeCaret, typeInto } from "./field.js";
import { emit, type InputMethod, numberOf, type PadHost } from "./host.js";
import type { Session } from "./session.js";
import type { PadView } from "./view.js";

/** The default input method: it keeps the ink, offers its candidates, and types the one that is picked. */
export class Picker implements InputMethod {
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

  addStroke(stroke: PadStroke): void {
    this.setInk([...this.strokes, stroke]);
  }

  undo(): void {
    this.setInk(this.strokes.slice(0, -1));
  }

  close(): void {
    clearTimeout(this.#autoCommit);
    this.#request?.abort();
  }

  backspace(): void {
    if (this.strokes[0]) this.setInk([]);
    else if (this.pad.target && typeInto(this.pad.target, null)) this.read();
  }

  commit(index: number): void {
    const [pad, choice] = [this.pad, this.candidates[index]];
    if (!choice) return;
    const text = pad.target?.matches("input") ? joinRows(choice.text) : choice.text;
    if (emit(pad, "commit", { text, strokes: pad.strokes }) && pad.target && !typeInto(pad.target, text)) return;
    // Only one finished character is a sample to learn from, which a completion or a suggestion is not.
    const isSample = pad.mode !== "line" && !pad.hasAttribute("partial") && !this.#request && this.strokes[0];
    if (index > 0 && isSample) this.session.learn(this.strokes, text);
    this.setInk([], true);
    this.view.say(pad.labels.typed, false, [text], this.session.language);
  }

  /** Asks for the ink's candidates, or for suggestions. Any earlier request is stale. */
  async read(suggest = false): Promise<void> {
    this.close();
    this.#request = new AbortController();
    const [{ pad, session, strokes }, { signal }] = [this, this.#request];
    if (!strokes[0] || !session.recognizer) this.#offer([]);
    if (!session.recognizer) return;
    const query = { signal, context: pad.target ? textBeforeCaret(pad.target) : "" };
    try {
      if (strokes[0]) {
        this.#offer(await session.recognize(strokes, query));
        this.#request = undefined;
        this.#restartTimer();
        emit(pad, "candidates", { candidates: this.candidates, strokes: pad.strokes });
      } else if (suggest) this.#offer(await session.suggest(query));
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
