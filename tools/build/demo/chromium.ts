import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { CDPSession, LaunchOptions } from "playwright-core";

export function findProgram(names: readonly string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Playwright has no browser of its own here, and takes `CHROMIUM`, or the one on the path. */
export const findChromium = (): string | undefined =>
  process.env.CHROMIUM ?? findProgram(["chromium", "chromium-browser", "google-chrome"]);

export function chromiumOptions(): LaunchOptions {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is not on the path; install it, or set CHROMIUM to its program");
  const offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return { executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-sync", ...offline] };
}

export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

export type Device = "pen" | "touch" | "mouse";
export type Phase = "down" | "move" | "up";

const MOUSE_TYPES = { down: "mousePressed", move: "mouseMoved", up: "mouseReleased" } as const;
const TOUCH_TYPES = { down: "touchStart", move: "touchMove", up: "touchEnd" } as const;

/** One sample from an emulated device, by the way that hardware's would come. `size` is a contact's width. */
export function sendPointer(
  session: CDPSession,
  device: Device,
  phase: Phase,
  [x, y]: readonly number[],
  { size = 20, id = 0, force = 0.5 } = {},
): Promise<unknown> {
  if (device === "touch") {
    const touchPoints = [{ x, y, id, radiusX: size / 2, radiusY: size / 2 }];
    return session.send("Input.dispatchTouchEvent", { type: TOUCH_TYPES[phase], touchPoints });
  }
  const pressed = phase === "up" ? { buttons: 0, force: 0 } : { buttons: 1, force };
  return session.send("Input.dispatchMouseEvent", {
    type: MOUSE_TYPES[phase],
    x,
    y,
    pointerType: device,
    button: "left",
    clickCount: 1,
    ...pressed,
  });
}

/** Writes strokes in page coordinates. Like a hand, it does not wait for the page between samples. */
export async function sendStrokes(
  session: CDPSession,
  device: Device,
  strokes: readonly (readonly (readonly number[])[])[],
  contact?: { size?: number; id?: number },
): Promise<void> {
  for (const stroke of strokes) {
    const sent = stroke.map((point, i) => sendPointer(session, device, i ? "move" : "down", point, contact));
    await Promise.all([...sent, sendPointer(session, device, "up", stroke[stroke.length - 1], contact)]);
  }
}
