import { type BuildOptions, instantiateBuild } from "../core/wasm.js";
import { base64 as plain } from "./generated/plain.js";
import { base64 as simd } from "./generated/simd.js";
import type { SceneKernel } from "./scene/kernel.js";
import type { TemplateKernel } from "./templates/kernel.js";

type Vector = [x: number, y: number];

/** The exports of either build of the print module. The files of assembly/print say what each does. */
export interface PrintKernel extends SceneKernel, TemplateKernel {
  reservePage(width: number, height: number): number;
  pagePitch(): number;
  recordsAddress(): number;
  histogramAddress(): number;
  convertBand(top: number, rows: number, backdrop: number): number;
  countAlpha(rows: number): number;
  countGreys(): number;
  invertPage(): void;

  polarity(): number;
  findPaper(radius: number): number;
  setThresholds(leastContrast: number): void;
  setLevelThreshold(level: number): void;
  tracePanel(left: number, top: number, right: number, bottom: number, darkerThan: number): number;
  repaintPanel(ground: number, paper: number, hasLightWriting: boolean): void;
  smoothBox(left: number, top: number, right: number, bottom: number, side: number): void;
  findComponents(cosine: number, sine: number, leastArea: number, shortestRun: number): number;
  aimRules(isVertical: boolean, cosine: number, sine: number): void;
  findRules(from: number, to: number, low: number, high: number, shortest: number): number;
  eraseRule(start: number, end: number, across: number, blur: number): void;

  sampleStrip(first: number, count: number, ...cornerAlongAcross: [...Vector, ...Vector, ...Vector]): void;
  finishStrip(): number;
  sumAcross(): number;
  drawGlyph(start: number, end: number, isVertical: boolean): number;
  embed(): number;
  readGlyph(start: number, end: number, isVertical: boolean, top: number): number;
  cropBitmap(side: number, ...cornerAlong: [...Vector, ...Vector]): number;
}

/** A new instance with memory of its own, and whether it is the SIMD build. */
export function instantiatePrintKernel(options: BuildOptions = {}): Promise<{ kernel: PrintKernel; simd: boolean }> {
  return instantiateBuild({ simd, plain, name: "print", mark: "reservePage" }, options);
}

/** A copy of the 256 counts that a kernel call left at an address. */
export const histogramAt = (kernel: PrintKernel, address: number): Int32Array =>
  new Int32Array(kernel.memory.buffer, address, 256).slice();
