// The Debian fonts that print packs learn from, and others that are kept for measuring.

import type { Credit } from "../../../host/core/pack/layout.js";

/** `han` faces set Chinese, `kana` Japanese and `hangul` Korean. A `latin` face sets the letters among any of them. */
export type Script = "han" | "kana" | "hangul" | "latin";

export interface Family extends Credit {
  packages: string[];
  /** Under /usr/share/fonts. */
  folder: string;
  /** A file, with `#N` for a member of a collection, then the scripts that it sets, and its share of their lines. */
  faces: [file: string, scripts: Script[], weight: number][];
}

const OFL = "SIL Open Font License 1.1";

const faces = (scripts: Script[], weight: number, files: string): Family["faces"] =>
  files.split(" ").map((file) => [file, scripts, weight]);

/** The members of a Noto CJK collection are Japanese, Korean, simplified and traditional, in that order. */
const noto = (style: string, weight: number): Family["faces"] => [
  [`Noto${style}.ttc#0`, ["kana"], 1.5 * weight],
  [`Noto${style}.ttc#1`, ["hangul"], weight],
  [`Noto${style}.ttc#2`, ["han"], 1.5 * weight],
  [`Noto${style}.ttc#3`, ["han"], 0.5 * weight],
];

const family = (source: string, licence: string, packages: string, folder: string, ...all: Family["faces"][]) => ({
  source: `${source} (glyph shapes)`,
  licence,
  packages: packages.split(" ").map((name) => `fonts-${name}`),
  folder,
  faces: all.flat(),
});

// biome-ignore format: a table
export const TRAINING_FAMILIES: Family[] = [
  family("Noto Sans CJK and Noto Serif CJK, by Adobe and Google", OFL, "noto-cjk noto-cjk-extra", "opentype/noto",
    noto("SansCJK-Light", 0.7), noto("SansCJK-Regular", 1.5), noto("SansCJK-Bold", 1),
    noto("SerifCJK-Light", 1.5), noto("SerifCJK-Medium", 1), noto("SerifCJK-Black", 0.5)),
  family("AR PL Sungti, Mingti, Kaiti, UMing and UKai, by Arphic Technology", "Arphic Public License",
    "arphic-gbsn00lp arphic-bsmi00lp arphic-gkai00mp arphic-bkai00mp arphic-uming arphic-ukai", "truetype",
    faces(["han"], 2, "arphic-gbsn00lp/gbsn00lp.ttf arphic-bsmi00lp/bsmi00lp.ttf arphic/uming.ttc#0"),
    faces(["han"], 1, "arphic-gkai00mp/gkai00mp.ttf arphic-bkai00mp/bkai00mp.ttf arphic/ukai.ttc#0")),
  family("TW-Sung and TW-Kai, by Taiwan's National Development Council", "Open Government Data License, Taiwan 1.0",
    "cns11643-sung cns11643-kai", "truetype/cns11643", faces(["han"], 1.5, "TW-Sung-98_1.ttf TW-Kai-98_1.ttf")),
  family("LXGW WenKai", OFL, "lxgw-wenkai", "truetype/lxgw-wenkai", faces(["han", "kana"], 1, "LXGWWenKai-Regular.ttf")),
  family("WenQuanYi Micro Hei", "Apache-2.0", "wqy-microhei", "truetype/wqy", faces(["han"], 2, "wqy-microhei.ttc#0")),
  family("Hanazono Mincho, by GlyphWiki", OFL, "hanazono", "truetype/hanazono", faces(["han", "kana"], 0.7, "HanaMinA.ttf")),
  family("IPAex Mincho and Gothic, by the Information-technology Promotion Agency, Japan", "IPA Font License 1.0",
    "ipaexfont-mincho ipaexfont-gothic", "opentype",
    faces(["kana"], 3, "ipaexfont-mincho/ipaexm.ttf ipaexfont-gothic/ipaexg.ttf")),
  family("BIZ UDMincho and UDGothic, by Morisawa", OFL, "morisawa-bizud-mincho morisawa-bizud-gothic", "truetype",
    faces(["kana"], 1.2, "bizud-mincho/BIZUDMincho-Regular.ttf bizud-gothic/BIZUDPGothic-Regular.ttf")),
  family("Motoya L Maruberi", "Apache-2.0", "motoya-l-maruberi", "truetype/motoya-l-maruberi", faces(["kana"], 1, "MTLmr3m.ttf")),
  family("Dejima Mincho", "MIT", "dejima-mincho", "truetype/dejima-mincho", faces(["kana"], 1.5, "dejima-mincho-r227.ttf")),
  family("Oradano Mincho GSRR, by Akira Uchida", "free for any use, by its own terms", "oradano-mincho-gsrr",
    "truetype/oradano-mincho", faces(["kana", "han"], 2, "OradanoGSRR.ttf")),
  family("Nanum, by Naver", OFL, "nanum nanum-extra", "truetype/nanum",
    faces(["hangul"], 2, "NanumMyeongjo.ttf NanumMyeongjoBold.ttf NanumGothic.ttf"),
    faces(["hangul"], 0.8, "NanumBarunGothicBold.ttf NanumSquareRoundR.ttf NanumSquareEB.ttf NanumBarunpenR.ttf")),
  family("Baekmuk, by Kim Jeong-Hwan", "Baekmuk License", "baekmuk", "truetype/baekmuk",
    faces(["hangul"], 2.5, "batang.ttf"), faces(["hangul"], 1, "dotum.ttf gulim.ttf"), faces(["hangul"], 0.4, "hline.ttf")),
  family("Liberation, by Red Hat and Google", OFL, "liberation2", "truetype/liberation2",
    faces(["latin"], 4, "LiberationSerif-Regular.ttf LiberationSans-Regular.ttf"),
    faces(["latin"], 1, "LiberationSerif-Bold.ttf LiberationSerif-Italic.ttf LiberationSans-Bold.ttf LiberationMono-Regular.ttf")),
  family("Carlito, by Łukasz Dziedzic, and Caladea, by Huerta Tipográfica", OFL, "crosextra-carlito crosextra-caladea",
    "truetype/crosextra", faces(["latin"], 1, "Carlito-Regular.ttf Caladea-Regular.ttf")),
  family("Computer Modern Unicode, by Donald Knuth and Andrey Panov", OFL, "cmu", "truetype/cmu", faces(["latin"], 1.5, "cmunrm.ttf cmuntt.ttf")),
  family("Roboto, by Google", "Apache-2.0", "roboto-unhinted", "truetype/roboto/unhinted/RobotoTTF", faces(["latin"], 1.5, "Roboto-Regular.ttf")),
];

/** No pack learns from these, so pages set in them show how unknown faces are read. */
// biome-ignore format: a table
export const UNSEEN_FAMILIES: Family[] = [
  family("cwTeX", "GPL 2", "cwtex-ming cwtex-fs cwtex-heib cwtex-kai", "truetype/cwtex", faces(["han"], 1, "cwming.ttf cwfs.ttf cwheib.ttf cwkai.ttf")),
  family("WenQuanYi Zen Hei", "GPL 2", "wqy-zenhei", "truetype/wqy", faces(["han"], 1, "wqy-zenhei.ttc#0")),
  family("VL Gothic", "M+ Fonts License", "vlgothic", "truetype/vlgothic", faces(["kana"], 1, "VL-PGothic-Regular.ttf")),
  family("Sawarabi Mincho", OFL, "sawarabi-mincho", "truetype/sawarabi-mincho", faces(["kana"], 1, "sawarabi-mincho-medium.ttf")),
  family("Un fonts", "GPL 2", "unfonts-core", "truetype/unfonts-core", faces(["hangul"], 1, "UnBatang.ttf UnDotum.ttf")),
];
