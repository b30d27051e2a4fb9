import { showConvert } from "./convert.js";
import { offerOfflineUse } from "./packs.js";
import { attempt, byId } from "./page.js";
import { showPhoto } from "./photo.js";
import { showWrite } from "./write.js";

/** Each brings its view up to date with the chosen language. */
const VIEWS = { write: showWrite, photo: showPhoto, convert: showConvert };

function showView(): Promise<void> {
  const names = Object.keys(VIEWS) as (keyof typeof VIEWS)[];
  const current = names.find((name) => location.hash === `#${name}`) ?? "write";
  for (const name of names) {
    byId(`${name}-view`).hidden = name !== current;
    (document.querySelector(`nav [href="#${name}"]`) as Element).ariaCurrent = name === current ? "page" : null;
  }
  byId("languages").hidden = current === "convert";
  return attempt(VIEWS[current]);
}

function rememberLanguage(): void {
  const { language, script } = new Intl.Locale(navigator.language).maximize();
  const wanted = localStorage.getItem("language") ?? (language === "zh" ? `zh-${script}` : language);
  for (const input of byId("languages").querySelectorAll("input")) {
    input.checked ||= input.value === wanted;
    input.addEventListener("change", () => localStorage.setItem("language", input.value));
  }
}

for (const button of document.querySelectorAll<HTMLElement>("[data-copy]")) {
  button.onclick = () =>
    attempt(async () => {
      await navigator.clipboard.writeText(byId<HTMLOutputElement>(button.dataset.copy as string).value);
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren("Copy"), 1500);
    });
}

addEventListener("beforeinstallprompt", (event) => {
  event.preventDefault();
  byId("install").hidden = false;
  byId("install").onclick = () => {
    byId("install").hidden = true;
    (event as Event & { prompt(): void }).prompt();
  };
});

try {
  rememberLanguage();
} catch {
  // Storage may be forbidden, or the browser's language no valid tag; the first language will do.
}
addEventListener("hashchange", showView);
byId("languages").onchange = showView;
showView();
offerOfflineUse();
