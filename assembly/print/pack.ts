// Loads a print pack: a pen pack's characters, network and prototypes, with none of its other parts.

import { allowAllCharacters, dropCharacters, loadCharacters } from "../match/characters";
import { dropPrototypes, loadPrototypes, matchScratchBytes } from "../match/prototypes";
import { keep, pack, resetArena, sizeArena } from "../memory";
import { dropNetworks, loadNetwork, Network, networkScratchBytes } from "../network/layers";
import { checkContainer, findSection, makeRoomForPack, sectionLength, Tag } from "../pack/container";
import { Status } from "../status";
import { reservePage, SCRATCH_BYTES } from "./page";

let packLength: u32 = 0;

function unload(): void {
  reservePage(0, 0);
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

function loadSections(): Status {
  const labels = findSection(Tag.Labels);
  const labelBytes = sectionLength;
  const priors = findSection(Tag.Priors);
  if (!loadCharacters(labels, labelBytes, priors, sectionLength)) return Status.BadCharacters;
  const network = findSection(Tag.Network);
  if (!loadNetwork(Network.Map, network, sectionLength) || networkScratchBytes() > SCRATCH_BYTES)
    return Status.BadNetwork;
  const prototypes = findSection(Tag.Prototypes);
  if (!loadPrototypes(prototypes, sectionLength) || matchScratchBytes() > SCRATCH_BYTES) return Status.BadPrototypes;
  return sizeArena(SCRATCH_BYTES) ? Status.Ok : Status.OutOfMemory;
}

/** Checks the pack that was copied in, so thoroughly that no later call can read outside it. */
export function loadPack(): Status {
  unload();
  let status = checkContainer(packLength);
  if (status === Status.Ok) status = loadSections();
  if (status === Status.Ok) allowAllCharacters(true);
  else unload();
  return status;
}
