// Loads a print pack or a scene pack. Each has a pen pack's characters and prototypes, and networks of its own.

import { allowAllCharacters, dropCharacters, loadCharacters } from "../match/characters";
import { dropPrototypes, loadPrototypes, matchScratchBytes } from "../match/prototypes";
import { keep, pack, resetArena, sizeArena } from "../memory";
import { dropNetworks, loadNetwork, Network } from "../network/layers";
import { networkScratchBytes } from "../network/scratch";
import { checkContainer, findSection, makeRoomForPack, sectionLength, Tag } from "../pack/container";
import { Status } from "../status";
import { reservePage } from "./page";
import { dropSceneNetworks, loadSceneNetworks } from "./scene/pack";
import { reserveScene } from "./scene/pyramid";

let packLength: u32 = 0;

function unload(): void {
  reservePage(0, 0);
  reserveScene(0, 0, false);
  dropSceneNetworks();
  dropCharacters();
  dropPrototypes();
  dropNetworks();
  resetArena();
  keep(packLength);
}

/** Drops the present pack and page, and makes room for another pack. Returns where to copy it, or 0 if it cannot fit. */
export function reservePack(length: u32): usize {
  const fits = makeRoomForPack(length);
  packLength = fits ? length : 0;
  unload();
  return fits ? pack : 0;
}

function loadGlyphNetwork(): bool {
  const network = findSection(Tag.Network);
  return loadNetwork(Network.Map, network, sectionLength);
}

function loadSections(isScene: bool): Status {
  const labels = findSection(Tag.Labels);
  const labelBytes = sectionLength;
  const priors = findSection(Tag.Priors);
  if (!loadCharacters(labels, labelBytes, priors, sectionLength)) return Status.BadCharacters;
  if (!(isScene ? loadSceneNetworks() : loadGlyphNetwork())) return Status.BadNetwork;
  const prototypes = findSection(Tag.Prototypes);
  if (!loadPrototypes(prototypes, sectionLength)) return Status.BadPrototypes;
  return sizeArena(max(networkScratchBytes(), matchScratchBytes())) ? Status.Ok : Status.OutOfMemory;
}

/** Checks the pack that was copied in, so thoroughly that no later call can read outside it. */
function loadCopy(isScene: bool): Status {
  unload();
  let status = checkContainer(packLength);
  if (status === Status.Ok) status = loadSections(isScene);
  if (status === Status.Ok) allowAllCharacters(true);
  else unload();
  return status;
}

export function loadPack(): Status {
  return loadCopy(false);
}

export function loadScenePack(): Status {
  return loadCopy(true);
}
