// Ink as other programs save it, written from each format's description and without the product's own writers.

import type { InkSample } from "./ink-sets.js";

/** Labels are single characters of GB 2312, and coordinates whole numbers from 0 to 32,767, which every format holds. */
export interface Dialect {
  start?: string;
  /** `index` and `firstStroke` count the file's samples and strokes before this one. */
  sample(sample: InkSample, index: number, firstStroke: number): string | Uint8Array;
  end?: string;
  hasNoLabels?: boolean;
}

type Stroke = InkSample["strokes"][number];

const each = <T>(items: readonly T[], write: (item: T, index: number) => string, gap = ""): string =>
  items.map(write).join(gap);
const columns = (stroke: Stroke): number[][] => [stroke.map(([x]) => x), stroke.map(([, y]) => y)];
const timedColumns = (stroke: Stroke): number[][] => [...columns(stroke), stroke.map((_, i) => 16 * i)];
const line = (value: unknown): string => `${JSON.stringify(value)}\n`;
const plainTrace = (stroke: Stroke): string => each(stroke, (point) => point.join(" "), ", ");

/** One absolute point, a first difference, then second differences, with no space that a sign or prefix can replace. */
function officeTrace(stroke: Stroke): string {
  const points = stroke.map(([x, y]) => [x, 2 * y, 9000]);
  const value = (i: number, channel: number): string => {
    const [now, last, before] = [i, i - 1, i - 2].map((at) => points[at]?.[channel]);
    return i === 0 ? `${now}` : i === 1 ? `'${now - last}` : `${i === 2 ? '"' : ""}${now - 2 * last + before}`;
  };
  return each(points, (point, i) => each(point, (_, channel) => value(i, channel), " "), ",").replace(/ (?=\D)/g, "");
}

const tegakiStrokes = (strokes: Stroke[]): string =>
  each(strokes, (stroke) => `<stroke>${each(stroke, ([x, y]) => `<point x="${x}" y="${y}"/>`)}</stroke>\n`);

const gbCodes = new Map<string, number>();

function gbCode(label: string): number {
  if (gbCodes.size === 0) {
    const decoder = new TextDecoder("gbk");
    for (let code = 0xb0a1; code <= 0xf7fe; code++) gbCodes.set(decoder.decode(Uint8Array.of(code >> 8, code)), code);
  }
  return gbCodes.get(label) ?? label.charCodeAt(0);
}

function potRecord({ label, strokes }: InkSample): Uint8Array {
  const points = [...strokes.flatMap((stroke) => [...stroke.flat(), -1, 0]), -1, -1];
  return new Uint8Array(Int16Array.from([8 + 2 * points.length, gbCode(label), 0, strokes.length, ...points]).buffer);
}

export const DIALECTS: Record<string, Dialect> = {
  "JSON Lines": { sample: line },
  "pretty JSON": {
    start: "[\n",
    sample: (sample, index) => `${index > 0 ? ",\n" : ""}${JSON.stringify(sample, null, 2).replace(/^/gm, "  ")}`,
    end: "\n]\n",
  },
  "Google Input Tools": {
    sample: ({ strokes }) =>
      line({ options: "enable_pre_space", requests: [{ language: "zh_CN", ink: strokes.map(timedColumns) }] }),
    hasNoLabels: true,
  },
  "Quick Draw": {
    sample: ({ label, strokes }, index) =>
      line({ word: label, recognized: true, key_id: String(index), drawing: strokes.map(columns) }),
  },
  signature_pad: {
    sample: ({ strokes }) =>
      line(
        strokes.map((stroke) => ({
          penColor: "black",
          points: stroke.map(([x, y], i) => ({ time: 1.7e12 + 16 * i, x, y, pressure: 0.5 })),
        })),
      ),
    hasNoLabels: true,
  },
  InkML: {
    start: '<ink xmlns="http://www.w3.org/2003/InkML">\n',
    sample: ({ label, strokes }) =>
      `<traceGroup><annotation type="truth">${label}</annotation>\n` +
      `${each(strokes, (stroke) => `<trace>${plainTrace(stroke)}</trace>\n`)}</traceGroup>\n`,
    end: "</ink>\n",
  },
  "Office InkML": {
    start: `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<inkml:ink xmlns:inkml="http://www.w3.org/2003/InkML"><inkml:definitions><inkml:context xml:id="ctx0">
<inkml:inkSource xml:id="inkSrc0"><inkml:traceFormat>
${each(["X", "Y", "F"], (name) => `<inkml:channel name="${name}" type="integer" max="2.14748E9"/>`)}
</inkml:traceFormat><inkml:channelProperties>
<inkml:channelProperty channel="X" name="resolution" value="1000" units="1/cm"/>
<inkml:channelProperty channel="Y" name="resolution" value="2000" units="1/cm"/>
</inkml:channelProperties></inkml:inkSource></inkml:context></inkml:definitions>\n`,
    sample: ({ strokes }) =>
      `<inkml:traceGroup>${each(strokes, (stroke) => `<inkml:trace contextRef="#ctx0">${officeTrace(stroke)}</inkml:trace>\n`)}</inkml:traceGroup>\n`,
    end: "</inkml:ink>\n",
    hasNoLabels: true,
  },
  "CROHME InkML": {
    sample: ({ label, strokes }) => `<ink xmlns="http://www.w3.org/2003/InkML">
<traceFormat><channel name="X" type="decimal"/><channel name="Y" type="decimal"/></traceFormat>
<annotation type="truth">$${label}$</annotation>
${each(strokes, (stroke, i) => `<trace id="${i}">\n${plainTrace(stroke)}\n</trace>\n`)}
<traceGroup xml:id="all"><annotation type="truth">Segmentation</annotation>
<traceGroup xml:id="one"><annotation type="truth">${label}</annotation>
${each(strokes, (_, i) => `<traceView traceDataRef="${strokes.length - 1 - i}"/>`)}
</traceGroup></traceGroup></ink>\n`,
  },
  Zinnia: {
    sample: ({ label, strokes }) =>
      `(character (value ${label})(width 1000)(height 1000)` +
      `(strokes ${each(strokes, (stroke) => `(${each(stroke, ([x, y]) => `(${x} ${y})`)})`)}))\n`,
  },
  Tegaki: {
    start: '<?xml version="1.0" encoding="UTF-8"?>\n<character-collection>\n<set name="all">\n',
    sample: ({ label, strokes }) =>
      `<character><utf8>${label}</utf8><width>1000</width><height>1000</height>\n` +
      `<strokes>${tegakiStrokes(strokes)}</strokes></character>\n`,
    end: "</set>\n</character-collection>\n",
  },
  Tomoe: {
    start: '<?xml version="1.0"?>\n<!DOCTYPE dictionary SYSTEM "tomoe-dict.dtd">\n<dictionary>\n',
    sample: ({ label, strokes }) =>
      `<character><utf8>&#x${label.charCodeAt(0).toString(16)};</utf8>\n` +
      `<strokes>${tegakiStrokes(strokes)}</strokes></character>\n`,
    end: "</dictionary>\n",
  },
  UNIPEN: {
    start: ".VERSION 1.0\n.COORD X Y\n.HIERARCHY CHARACTER\n",
    sample: ({ label, strokes }, _index, first) =>
      `.SEGMENT CHARACTER ${first}-${first + strokes.length - 1} OK "${label}"\n` +
      each(strokes, (stroke) => `.PEN_DOWN\n${each(stroke, ([x, y]) => ` ${x} ${0 - y}\n`)}.PEN_UP\n`),
  },
  "CASIA POT": { sample: potRecord },
};

/** The pieces of a file, which may be too large to hold. */
export function* dialectPieces(dialect: Dialect, samples: Iterable<InkSample>): Generator<Buffer> {
  let [index, strokes] = [0, 0];
  yield Buffer.from(dialect.start ?? "");
  for (const sample of samples) {
    yield Buffer.from(dialect.sample(sample, index++, strokes));
    strokes += sample.strokes.length;
  }
  yield Buffer.from(dialect.end ?? "");
}

export const inDialect = (name: string, samples: Iterable<InkSample>): Buffer =>
  Buffer.concat([...dialectPieces(DIALECTS[name], samples)]);
