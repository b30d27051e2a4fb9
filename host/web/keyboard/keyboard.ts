import type { Segment } from "../../line/index.js";
import type { PadStroke } from "../pad/capture.js";
import { joinRows, textBeforeCaret, typeInto } from "../pad/field.js";
import { emit, type InputMethod, isPassword, type PadHost } from "../pad/host.js";
import type { Choice, Session } from "../pad/session.js";
import type { PadView } from "../pad/view.js";
import { inkOf } from "../segments.js";
import { Composition } from "./composition.js";
import { charactersFor, focusedField, pressEnter } from "./focus.js";
import { charactersOf, textBefore, withCharacter, withoutCharacters } from "./phrase.js";
import { Requests } from "./requests.js";
import { covers, isScratchOut } from "./scratch-out.js";
import { KeyboardView } from "./view.js";

/** Milliseconds from lifting the pen to the commit, unless `auto-commit` says otherwise. */
const PAUSE = 800;
const CANDIDATES = 8;
const UNDO_DEPTH = 200;

/** What was committed last. It can be corrected while the caret stands after it. */
interface Entry {
  strokes: PadStroke[];
  choices: Choice[];
  chosen: Choice;
  composition: Composition;
  /** The character that is being corrected alone, counted without spaces, and its own candidates. */
  opened?: { position: number; choices: Choice[] };
}

/** The input method of the `keyboard` attribute: it types as one writes, commits at a pause, and corrects afterwards. */
export class Keyboard implements InputMethod {
  strokes: PadStroke[] = [];
  isPenDown = false;
  focusedField = focusedField();
  readonly #keys: KeyboardView;
  readonly #requests: Requests;
  readonly #lifetime = new AbortController();
  /** The ink's candidates, and the best one's place in the field. */
  #choices: Choice[] = [];
  #composition: Composition | undefined;
  #last: Entry | undefined;
  /** Each call takes back one change, the latest last. */
  #history: (() => void)[] = [];
  #pause: ReturnType<typeof setTimeout> | undefined;
  /** The field's text that the suggestions on show continue. */
  #suggestedFor: string | undefined;

  constructor(
    private readonly pad: PadHost,
    private readonly view: PadView,
    private readonly session: Session,
  ) {
    const { signal } = this.#lifetime;
    const listener = {
      key: (text: string) => this.#press(text),
      repeatBackspace: () => this.isPenDown || this.backspace(),
    };
    this.#keys = new KeyboardView(view, listener, signal);
    this.#requests = new Requests(session, () => {
      this.#choices = [];
      this.#show();
    });
    this.relabel();
    const on = (type: string, handle: (event: Event) => void): void =>
      pad.ownerDocument.addEventListener(type, handle, { signal, capture: true });
    // A palm beside the pad causes pointer events, but no mousedown.
    for (const type of ["mousedown", "keydown"]) {
      on(type, (event) => event.isTrusted && !this.isPenDown && !event.composedPath().includes(pad) && this.#leave());
    }
    on("focusin", () => this.#followFocus());
    // The keyboard's own edits fire these too, and are complete by the microtask.
    for (const type of ["input", "selectionchange"]) on(type, () => queueMicrotask(() => this.#followCaret()));
  }

  get candidates(): Choice[] {
    const entry = this.#correctable;
    return entry?.opened?.choices ?? entry?.choices ?? this.#choices;
  }

  draw(stroke?: PadStroke): void {
    this.isPenDown = !!stroke;
    this.#keys.ink.drawWet(stroke);
    this.#restartPause();
  }

  addStroke(stroke: PadStroke): void {
    if (isScratchOut(stroke)) this.#requests.afterReading(() => this.#scratchOut(stroke));
    else this.#requests.inTurn(() => this.#changeInk([...this.strokes, stroke]));
  }

  setInk(strokes: PadStroke[]): void {
    this.#requests.inTurn(() => this.#changeInk(strokes));
    this.#restartPause();
  }

  /** Restored ink waits for the next stroke, a key or a tap. */
  undo(): void {
    clearTimeout(this.#pause);
    this.#requests.inTurn(() => {
      this.#history.pop()?.();
      this.#show();
    });
  }

  backspace(): void {
    this.#requests.afterReading(() => {
      const last = charactersOf(this.#choices[0]).at(-1);
      if (this.strokes[0]) return this.#eraseInk((character) => character === last);
      if (this.pad.target && typeInto(this.pad.target, null)) this.#forgetEntry();
    });
    this.#restartPause();
  }

  /** Commits a candidate of the ink; or, after the commit, corrects it. */
  commit(index: number): void {
    const [entry, choice] = [this.#correctable, this.candidates[index]];
    if (choice && entry) this.#correct(entry, choice);
    else if (index === 0) this.#requests.afterReading(() => this.#finish());
    else if (choice) this.#finish(choice);
  }

  read(): void {
    this.relabel();
    this.#recognize();
    this.#restartPause();
  }

  relabel(): void {
    this.#keys.setLabels(this.pad.labels, this.session.language);
  }

  close(): void {
    this.#leave();
    this.#composition?.end();
    clearTimeout(this.#pause);
    this.#requests.close();
    this.#lifetime.abort();
  }

  get #correctable(): Entry | undefined {
    return !this.strokes[0] && this.#holds(this.#last?.composition) && !isPassword(this.pad) ? this.#last : undefined;
  }

  #holds(composition: Composition | undefined): composition is Composition {
    return composition?.field === this.pad.target && composition.isAtCaret;
  }

  #restartPause(): void {
    clearTimeout(this.#pause);
    const pause = Number(this.pad.getAttribute("auto-commit") || PAUSE);
    if (pause > 0 && !this.isPenDown)
      this.#pause = setTimeout(() => this.#requests.afterReading(() => this.#finish()), pause);
  }

  #remember(undo: () => void): void {
    this.#history = [...this.#history.slice(1 - UNDO_DEPTH), undo];
  }

  #changeInk(strokes: PadStroke[]): void {
    const old = this.strokes;
    if (old[0] || strokes[0]) this.#remember(() => this.#replaceInk(old));
    this.#replaceInk(strokes);
  }

  #replaceInk(strokes: PadStroke[]): void {
    this.strokes = strokes;
    this.#keys.ink.draw(strokes);
    if (strokes[0]) {
      // The next stroke after a failure is the retry.
      this.session.load();
    } else {
      if (this.#holds(this.#composition)) this.#composition.commit("");
      this.#composition?.end();
      [this.#composition, this.#choices] = [undefined, []];
      emit(this.pad, "candidates", { candidates: [], strokes: [] });
    }
    this.#recognize();
  }

  /** Removes characters from the ink. If that would remove no stroke, it removes them all. */
  #eraseInk(isRemoved: (character: Segment) => boolean): void {
    const kept = withoutCharacters(this.strokes, this.#choices[0], isRemoved);
    this.#changeInk(kept.length < this.strokes.length ? kept : []);
  }

  /** The composition for the ink: a new one, if the page has changed the field under the old. */
  #place(): Composition {
    const old = this.#composition;
    if (this.#holds(old)) return old;
    this.#composition?.end();
    this.#composition = new Composition(this.pad.target);
    return this.#composition;
  }

  /** Composes the ink's best candidate; or, without ink, suggests what may follow. */
  #recognize(): void {
    const { pad, session, strokes } = this;
    if (!session.recognizer) this.#choices = [];
    this.#show();
    this.#offer([]);
    if (!strokes[0]) {
      this.#suggest();
      return;
    }
    this.#requests.send(async (signal) => {
      const query = { signal, top: CANDIDATES, context: this.#place().context, only: charactersFor(pad.target) };
      const found = await session.recognize(strokes, query);
      signal.throwIfAborted();
      // Rows on a pad are one line of text: the enter key breaks lines.
      this.#choices = found.map((choice) => ({ ...choice, text: joinRows(choice.text) }));
      this.#place().compose(this.#choices[0]?.text ?? "");
      this.#show();
      emit(pad, "candidates", { candidates: [...this.#choices], strokes: pad.strokes });
    }, true);
  }

  #suggest(): void {
    const field = this.pad.target;
    const context = field ? textBeforeCaret(field) : "";
    this.#suggestedFor = context;
    this.#requests.send(async (signal) => {
      const found = await this.session.suggest({ signal, context, words: true, only: charactersFor(field) });
      signal.throwIfAborted();
      this.#offer(found, context);
    });
  }

  #offer(suggestions: Choice[], context = ""): void {
    const { language } = this.session;
    // A Korean suggestion shows the word that it completes.
    const wordOf = (text: string): string => (context.slice(-20) + text).replace(/^.*[^가-힣]/s, "");
    const texts = suggestions.map(({ text }) => (language === "ko" ? wordOf(text) : text));
    this.#keys.showSuggestions(texts, language, (i) => this.#press(suggestions[i].text));
  }

  #show(): void {
    const [entry, { language }] = [this.#correctable, this.session];
    const chosen = entry?.chosen ?? this.#choices[0];
    const characters = charactersOf(chosen).map(({ text }) => text);
    const position = entry?.opened?.position ?? -1;
    const best = this.candidates.findIndex(({ text }) => text === (characters[position] ?? chosen.text));
    this.view.showCandidates(this.candidates, language, false, best);
    this.#keys.showCharacters(characters.length > 1 ? characters : [], language, position, (i) => this.#open(i));
    this.#keys.showTools(this.strokes.length > 0, this.#history.length > 0);
  }

  /** Commits the ink. False if the ink stays: it is not read yet, or the field refuses it. */
  #finish(chosen: Choice | undefined = this.#choices[0]): boolean {
    if (!chosen) {
      // Ink that was read as no text, such as a stray dot, is dropped.
      if (this.strokes[0] && this.session.recognizer && !this.#requests.isReading) this.#changeInk([]);
      return !this.strokes[0];
    }
    const entry = { strokes: this.strokes, choices: this.#choices, chosen, composition: this.#place() };
    const isWanted = emit(this.pad, "commit", { text: chosen.text, strokes: this.pad.strokes });
    if (!entry.composition.commit(isWanted ? chosen.text : "")) return false;
    if (chosen !== entry.choices[0] && !this.#requests.isReading) this.#learn(entry);
    if (this.#last) this.#accept(this.#last);
    [this.#last, this.#composition] = [entry, undefined];
    this.#remember(() => (this.#holds(entry.composition) ? this.#reopen(entry) : this.#forgetEntry()));
    this.#replaceInk([]);
    this.view.say(this.pad.labels.typed, false, [chosen.text], this.session.language);
    return true;
  }

  /** The user has turned to the page, so the composing text stands as it is. */
  #leave(): void {
    if (this.#holds(this.#composition)) this.#finish();
  }

  /** Undoes a commit: its text is composing again, and its ink can be added to. */
  #reopen({ composition, chosen, strokes }: Entry): void {
    emit(this.pad, "commit", { text: "", strokes: [], replaces: chosen.text });
    [this.#last, this.#composition] = [undefined, composition];
    this.#replaceInk(strokes);
  }

  #forgetEntry(): void {
    [this.#last, this.#history] = [undefined, []];
    this.#recognize();
  }

  #correct(entry: Entry, choice: Choice): void {
    const character = entry.opened && charactersOf(entry.chosen)[entry.opened.position];
    const chosen = character ? withCharacter(entry.chosen, character, choice.text) : choice;
    if (chosen.text === entry.chosen.text) return;
    const detail = { text: chosen.text, strokes: structuredClone(entry.strokes), replaces: entry.chosen.text };
    if (emit(this.pad, "commit", detail) && !entry.composition.commit(chosen.text)) return;
    entry.chosen = chosen;
    if (character) this.session.learn(inkOf(character, entry.strokes), choice.text);
    else this.#learn(entry);
    this.#recognize();
    this.view.say(this.pad.labels.typed, false, [chosen.text], this.session.language);
  }

  /** An entry that can no longer be corrected, and never was, shows the user's habits. */
  #accept({ strokes, chosen, choices }: Entry): void {
    if (chosen !== choices[0] || this.pad.hasAttribute("partial")) return;
    const characters = charactersOf(chosen);
    if (characters.length === 0) this.session.learn(strokes, chosen.text, "accept");
    for (const character of characters) this.session.learn(inkOf(character, strokes), character.text, "accept");
  }

  /** Only one finished character is a sample to learn from. */
  #learn({ strokes, chosen }: Entry): void {
    if (charactersOf(chosen).length <= 1 && !this.pad.hasAttribute("partial")) this.session.learn(strokes, chosen.text);
  }

  /** Offers the candidates of one character of the phrase; or, pressed again, those of the whole. */
  #open(position: number): void {
    if (this.isPenDown) return;
    this.#requests.afterReading(() => {
      const entry = this.#finish() ? this.#correctable : undefined;
      const character = charactersOf(entry?.chosen)[position];
      if (!entry || !character) return;
      if (entry.opened?.position === position) {
        entry.opened = undefined;
        return this.#recognize();
      }
      this.#requests.send(async (signal) => {
        const context = entry.composition.context + textBefore(entry.chosen, character);
        const query = { signal, context, partial: false, only: charactersFor(this.pad.target) };
        const choices = await this.session.recognize(inkOf(character, entry.strokes), query, "character");
        if (!choices.some(({ text }) => text === character.text)) choices.unshift({ text: character.text, score: 0 });
        entry.opened = { position, choices };
        this.#show();
      });
    });
  }

  /** Types a key's text or a suggestion, after the ink. */
  #press(text: string): void {
    if (this.isPenDown) return;
    this.#requests.afterReading(() => {
      if (!this.#finish()) return;
      const field = this.pad.target;
      if (emit(this.pad, "commit", { text, strokes: [] }) && field) {
        if (text === "\n") pressEnter(field);
        else typeInto(field, text);
      }
      this.#forgetEntry();
    });
  }

  #scratchOut(scratch: PadStroke): void {
    const { strokes } = this;
    if (!strokes[0]) this.#deleteTyped();
    else if (covers(scratch, strokes)) this.#eraseInk((character) => covers(scratch, inkOf(character, strokes)));
    // Beside other ink, a zigzag is cursive writing.
    else this.#changeInk([...strokes, scratch]);
  }

  /** Deletes what was just committed, or else what backspace would. */
  #deleteTyped(): void {
    const { pad } = this;
    const entry = this.#correctable;
    const composition = entry?.composition ?? (pad.target && Composition.behindCaret(pad.target));
    const text = entry?.chosen.text ?? composition?.text;
    if (!composition || !text) return;
    if (emit(pad, "commit", { text: "", strokes: [], replaces: text }) && !composition.commit("")) return;
    this.#last = undefined;
    this.#remember(() => {
      if (!this.#holds(composition)) return this.#forgetEntry();
      if (emit(pad, "commit", { text, strokes: [] })) composition.commit(text);
      this.#last = entry;
      this.#recognize();
    });
    this.#recognize();
  }

  #followFocus(): void {
    const field = focusedField();
    if (!field || field === this.focusedField) return;
    if (field !== this.#composition?.field) this.#leave();
    this.focusedField = field;
    if (!this.strokes[0]) this.#recognize();
  }

  #followCaret(): void {
    const field = this.pad.target;
    const hasMoved = field && !this.strokes[0] && textBeforeCaret(field) !== this.#suggestedFor;
    if (hasMoved && !this.#lifetime.signal.aborted) this.#recognize();
  }
}
