// The networks of a scene pack.

import { DIMENSIONS } from "../../network/layers";
import { findSection, sectionLength, Tag } from "../../pack/container";
import { DETECTOR_CHANNELS } from "./detector-input";
import { checkNetwork } from "./network";

export const PATCH_CHANNELS: i32 = 16;
/** Cells across the trunk's output, and along each side of a character's window. */
export const WINDOW_SIDE: i32 = 8;
const DETECTOR_OUTPUTS: i32 = 24;
const FINDER_OUTPUTS: i32 = 8;

export enum Part {
  Detector = 0,
  RowTrunk = 1,
  RowFinder = 2,
  ColumnTrunk = 3,
  ColumnFinder = 4,
  Namer = 5,
}

/** Each part's section. */
const SECTIONS: usize = memory.data(6 * 4, 4);
/** SNW0 to SNW5 name the parts in order. */
const FIRST_TAG: i32 = 0x30574e53;

/** 0 without a scene pack. */
export function sectionOf(part: Part): usize {
  return load<usize>(SECTIONS + <usize>part * 4);
}

export function dropSceneNetworks(): void {
  for (let part: usize = 0; part <= <usize>Part.Namer; part++) store<usize>(SECTIONS + part * 4, 0);
}

function loadPart(part: Part, inputs: i32, side: i32, rows: i32, columns: i32): i32 {
  const section = findSection(<Tag>(FIRST_TAG + (part << 24)));
  store<usize>(SECTIONS + <usize>part * 4, section);
  return checkNetwork(section, sectionLength, inputs, side, rows, columns);
}

/** Returns the channels of the trunk's output, or 0 if it or its finder is malformed. */
function loadLineParts(trunk: Part, finder: Part): i32 {
  const channels = loadPart(trunk, PATCH_CHANNELS, 2 * WINDOW_SIDE, WINDOW_SIDE, WINDOW_SIDE);
  return loadPart(finder, channels, WINDOW_SIDE, 1, WINDOW_SIDE) === FINDER_OUTPUTS ? channels : 0;
}

/** Returns false unless all six fit together. */
export function loadSceneNetworks(): bool {
  const channels = loadLineParts(Part.RowTrunk, Part.RowFinder);
  return (
    loadPart(Part.Detector, DETECTOR_CHANNELS, 64, 16, 16) === DETECTOR_OUTPUTS &&
    loadLineParts(Part.ColumnTrunk, Part.ColumnFinder) === channels &&
    loadPart(Part.Namer, channels, WINDOW_SIDE, 1, 1) === DIMENSIONS
  );
}
