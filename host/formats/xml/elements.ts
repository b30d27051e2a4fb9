export type Attributes = Readonly<Record<string, string | undefined>>;

/** Reads one element that holds ink, from its own opening tag to its own closing one. Names have no prefix. */
export interface ElementReader {
  open(name: string, attributes: Attributes, line: number): void;
  text(text: string): void;
  close(name: string): void;
  /** A recoverable XML error here, which fails this sample but not the others. */
  fault(cause: string): void;
  /** Emits the whole samples that it still holds, when the rest cannot be read. */
  flush?(): void;
}
