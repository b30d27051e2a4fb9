import { firefox } from "playwright-core";
import { findProgram } from "../../../tools/build/demo/chromium.js";

/** Beyond Playwright's own, which turn off updates and health reports. With no DNS, only the test's server is reached. */
const OFFLINE = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "dom.push.connection.enabled": false,
  "browser.region.update.enabled": false,
  "browser.region.network.url": "",
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
  "app.normandy.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

/**
 * An ordinary Firefox, from `FIREFOX` or the path, driven by WebDriver BiDi. package.json keeps Playwright at 1.64:
 * later ones send `emulation.setMediaFeaturesOverride`, which Firefox ESR 153 does not know.
 */
export function launchFirefox() {
  const executablePath = process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]);
  if (!executablePath) throw new Error("Firefox is not on the path; install it, or set FIREFOX to its program");
  // Without this variable, a release build ignores the setting for its remote settings.
  const env = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" };
  return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs: OFFLINE, env });
}

export async function writeByMouse({ mouse }, strokes) {
  for (const [first, ...rest] of strokes) {
    await mouse.move(...first);
    await mouse.down();
    for (const point of rest) await mouse.move(...point);
    await mouse.up();
  }
}
