// The Debian fonts that print packs learn from, and others that are kept for measuring. tools/data/sources.json has their terms.

/** `han` faces set Chinese, `kana` Japanese and `hangul` Korean. A `latin` face sets the letters among any of them. */
export type Script = "han" | "kana" | "hangul" | "latin";

export interface Family {
  packages: string[];
  /** Under /usr/share/fonts. */
  folder: string;
  /** A file, with `#N` for a member of a collection, then the scripts that it sets, and its share of their lines. */
  faces: [file: string, scripts: Script[], weight: number][];
}

const faces = (scripts: Script[], weight: number, files: string): Family["faces"] =>
  files.split(" ").map((file) => [file, scripts, weight]);

/** The members of a Noto CJK collection are Japanese, Korean, simplified and traditional, in that order. */
const noto = (style: string, weight: number): Family["faces"] => [
  [`Noto${style}.ttc#0`, ["kana"], 1.5 * weight],
  [`Noto${style}.ttc#1`, ["hangul"], weight],
  [`Noto${style}.ttc#2`, ["han"], 1.5 * weight],
  [`Noto${style}.ttc#3`, ["han"], 0.5 * weight],
];

const family = (packages: string, folder: string, ...all: Family["faces"][]) => ({
  packages: packages.split(" ").map((name) => `fonts-${name}`),
  folder,
  faces: all.flat(),
});

// biome-ignore format: a table
export const TRAINING_FAMILIES: Family[] = [
  family("noto-cjk noto-cjk-extra", "opentype/noto",
    noto("SansCJK-Light", 0.7), noto("SansCJK-Regular", 1.5), noto("SansCJK-Bold", 1),
    noto("SerifCJK-Light", 1.5), noto("SerifCJK-Medium", 1), noto("SerifCJK-Black", 0.5)),
  family("arphic-gbsn00lp arphic-bsmi00lp arphic-gkai00mp arphic-bkai00mp arphic-uming arphic-ukai", "truetype",
    faces(["han"], 2, "arphic-gbsn00lp/gbsn00lp.ttf arphic-bsmi00lp/bsmi00lp.ttf arphic/uming.ttc#0"),
    faces(["han"], 1, "arphic-gkai00mp/gkai00mp.ttf arphic-bkai00mp/bkai00mp.ttf arphic/ukai.ttc#0")),
  family("cns11643-sung cns11643-kai", "truetype/cns11643", faces(["han"], 1.5, "TW-Sung-98_1.ttf TW-Kai-98_1.ttf")),
  family("lxgw-wenkai", "truetype/lxgw-wenkai", faces(["han", "kana"], 1, "LXGWWenKai-Regular.ttf")),
  family("wqy-microhei", "truetype/wqy", faces(["han"], 2, "wqy-microhei.ttc#0")),
  family("hanazono", "truetype/hanazono", faces(["han", "kana"], 0.7, "HanaMinA.ttf")),
  family("ipaexfont-mincho ipaexfont-gothic", "opentype",
    faces(["kana"], 3, "ipaexfont-mincho/ipaexm.ttf ipaexfont-gothic/ipaexg.ttf")),
  family("morisawa-bizud-mincho morisawa-bizud-gothic", "truetype",
    faces(["kana"], 1.2, "bizud-mincho/BIZUDMincho-Regular.ttf bizud-gothic/BIZUDPGothic-Regular.ttf")),
  family("motoya-l-maruberi", "truetype/motoya-l-maruberi", faces(["kana"], 1, "MTLmr3m.ttf")),
  family("dejima-mincho", "truetype/dejima-mincho", faces(["kana"], 1.5, "dejima-mincho-r227.ttf")),
  family("oradano-mincho-gsrr",
    "truetype/oradano-mincho", faces(["kana", "han"], 2, "OradanoGSRR.ttf")),
  family("nanum nanum-extra", "truetype/nanum",
    faces(["hangul"], 2, "NanumMyeongjo.ttf NanumMyeongjoBold.ttf NanumGothic.ttf"),
    faces(["hangul"], 0.8, "NanumBarunGothicBold.ttf NanumSquareRoundR.ttf NanumSquareEB.ttf NanumBarunpenR.ttf")),
  family("baekmuk", "truetype/baekmuk",
    faces(["hangul"], 2.5, "batang.ttf"), faces(["hangul"], 1, "dotum.ttf gulim.ttf"), faces(["hangul"], 0.4, "hline.ttf")),
  family("liberation2", "truetype/liberation2",
    faces(["latin"], 4, "LiberationSerif-Regular.ttf LiberationSans-Regular.ttf"),
    faces(["latin"], 1, "LiberationSerif-Bold.ttf LiberationSerif-Italic.ttf LiberationSans-Bold.ttf LiberationMono-Regular.ttf")),
  family("crosextra-carlito crosextra-caladea",
    "truetype/crosextra", faces(["latin"], 1, "Carlito-Regular.ttf Caladea-Regular.ttf")),
  family("cmu", "truetype/cmu", faces(["latin"], 1.5, "cmunrm.ttf cmuntt.ttf")),
  family("roboto-unhinted", "truetype/roboto/unhinted/RobotoTTF", faces(["latin"], 1.5, "Roboto-Regular.ttf")),
];

/** No pack learns from these, so pages set in them show how unknown faces are read. */
// biome-ignore format: a table
export const UNSEEN_FAMILIES: Family[] = [
  family("cwtex-ming cwtex-fs cwtex-heib cwtex-kai", "truetype/cwtex", faces(["han"], 1, "cwming.ttf cwfs.ttf cwheib.ttf cwkai.ttf")),
  family("wqy-zenhei", "truetype/wqy", faces(["han"], 1, "wqy-zenhei.ttc#0")),
  family("vlgothic", "truetype/vlgothic", faces(["kana"], 1, "VL-PGothic-Regular.ttf")),
  family("sawarabi-mincho", "truetype/sawarabi-mincho", faces(["kana"], 1, "sawarabi-mincho-medium.ttf")),
  family("unfonts-core", "truetype/unfonts-core", faces(["hangul"], 1, "UnBatang.ttf UnDotum.ttf")),
];
