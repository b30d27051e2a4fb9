// The worker behind the photo and conversion views.

import { type Converter, createConverter, type Target } from "hanpen/convert";
import { createCorrector } from "hanpen/language";
import { createPageReader, type PageReader } from "hanpen/print";

let converter: Converter;
let reader: PageReader | undefined;

const JOBS = {
  openConverter(pack: Uint8Array): void {
    converter = createConverter({ pack });
  },
  convert: (text: string, to: Target): string => converter.convert(text, { to }),
  async read(language: string, pack: Uint8Array, scenePack: Uint8Array, textPack: Uint8Array, pixels: ImageData) {
    if (reader?.language !== language)
      reader = await createPageReader({ pack, scenePack, corrector: createCorrector({ pack: textPack }) });
    const start = performance.now();
    const page = reader.read(pixels);
    return { page, seconds: (performance.now() - start) / 1000 };
  },
};
export type Jobs = typeof JOBS;

self.onmessage = async ({ data: { name, parameters }, ports: [port] }: MessageEvent) => {
  try {
    port.postMessage({ value: await Reflect.apply(JOBS[name as keyof Jobs], undefined, parameters) });
  } catch (error) {
    port.postMessage({ error: (error as Error).message });
  }
};
