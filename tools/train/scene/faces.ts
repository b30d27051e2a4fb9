// The faces of signs, labels and comics: the print packs' own, and display and handwriting faces beside them.

import { installDebianPackages } from "../../data/debian.js";
import { type FontScript, fetchFromNpm } from "../../data/handwriting-fonts.js";
import { facesOf } from "../print/compositor.js";
import type { Script } from "../print/fonts.js";
import { EM, type Fit, loadTypeface, type Typeface } from "../print/typefaces.js";

/** Packages of @fontsource, each with its weight among the faces of its script. */
const DISPLAY_FACES: Record<Script, Record<string, number>> = {
  han: {
    "zcool-kuaile": 2,
    "zcool-qingke-huangyou": 3,
    "zcool-xiaowei": 2,
    "ma-shan-zheng": 5,
    "zhi-mang-xing": 2,
    "long-cang": 1,
  },
  kana: {
    "zen-antique": 8,
    "zen-maru-gothic": 4,
    "dela-gothic-one": 3,
    "reggae-one": 3,
    dotgothic16: 3,
    "yusei-magic": 4,
    yomogi: 3,
    "zen-kurenaido": 2,
  },
  hangul: {
    "black-han-sans": 3,
    "do-hyeon": 4,
    jua: 4,
    "nanum-pen-script": 5,
    "nanum-brush-script": 3,
    gaegu: 3,
    "poor-story": 3,
    "hi-melody": 2,
    "gamja-flower": 2,
  },
  latin: { oswald: 6, montserrat: 6, vt323: 3, "playfair-display": 2, "patrick-hand": 2, kalam: 2, caveat: 1 },
};

/** Signs and screens are mostly set in sans-serif faces, often heavy ones. Weights are as above. */
const SANS_WEIGHTS = { Regular: 8, Medium: 8, Black: 6 };
const NOTO_MEMBERS = { kana: 0, hangul: 1, han: 2, latin: 2 };

/** Handwriting faces draw far smaller than their em. */
const FITS: Record<Script, [FontScript, Fit]> = {
  han: ["zh-Hans", { sample: "中国高新", top: 0.02, bottom: 0.98 }],
  kana: ["ja", { sample: "中国高新", top: 0.03, bottom: 0.97 }],
  hangul: ["ko", { sample: "한국물빛", top: 0.03, bottom: 0.97 }],
  latin: ["latin", { sample: "HEL", top: 0.17, bottom: 0.88 }],
};

const opened = new Map<Script, Typeface[]>();

function openFaces(script: Script): Typeface[] {
  installDebianPackages(["fontconfig", "fonts-noto-cjk", "fonts-noto-cjk-extra"]);
  const [subset, fit] = FITS[script];
  const display = Object.entries(DISPLAY_FACES[script]).flatMap(([name, weight]) =>
    Array<Typeface>(weight).fill(loadTypeface({ path: fetchFromNpm(name, subset), index: 0 }, EM, fit)),
  );
  const sans = Object.entries(SANS_WEIGHTS).flatMap(([style, weight]) => {
    const path = `/usr/share/fonts/opentype/noto/NotoSansCJK-${style}.ttc`;
    return Array<Typeface>(script === "latin" ? 1 : weight).fill(loadTypeface({ path, index: NOTO_MEMBERS[script] }));
  });
  return [...facesOf(script), ...sans, ...display];
}

/** The faces of a script, each as often as its weight says. */
export function sceneFacesOf(script: Script): Typeface[] {
  const faces = opened.get(script) ?? openFaces(script);
  opened.set(script, faces);
  return faces;
}
