import type { Language } from "./page.js";

const PAGES: Record<Language, string> = {
  "zh-Hans":
    "早上的市场很热闹，卖菜的老人\n把新鲜的青菜摆得整整齐齐。\n我们买了两条鱼和一些水果，\n然后沿着河边慢慢走回家。",
  "zh-Hant":
    "早上的市場很熱鬧，賣菜的老人\n把新鮮的青菜擺得整整齊齊。\n我們買了兩條魚和一些水果，\n然後沿著河邊慢慢走回家。",
  ja: "朝の市場はとてもにぎやかで、\n新しい野菜が並んでいました。\n私たちは魚と果物を買って、\n川沿いをゆっくり帰りました。",
  ko: "아침 시장은 사람들로 붐볐고\n싱싱한 채소가 가득했습니다.\n우리는 생선과 과일을 사서\n강을 따라 천천히 걸어왔습니다.",
};

/** A page in the device's own font, slightly skewed and unevenly lit. The reader is given only its pixels. */
export function drawExamplePhoto(language: Language): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: 880, height: 660, lang: language });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const light = context.createRadialGradient(280, 180, 60, 280, 180, 900);
  light.addColorStop(0, "#f7f2e6");
  light.addColorStop(1, "#bdb4a1");
  context.fillStyle = light;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.rotate(-0.035);
  context.fillStyle = "#2c2824";
  context.font = "50px serif";
  for (const [i, line] of PAGES[language].split("\n").entries()) context.fillText(line, 76, 216 + 96 * i);
  return canvas;
}
