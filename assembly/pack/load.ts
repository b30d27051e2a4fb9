import { dropBigrams, loadBigrams } from "../context/bigrams";
import { setContext } from "../context/context";
import { releaseInk } from "../ink/raw";
import { allowAll, startLessons } from "../learn/lessons";
import { dropCharacters, loadCharacters, setPriorScale } from "../match/characters";
import { dropPrototypes, loadPrototypes, matchScratchBytes } from "../match/prototypes";
import { startShortlist } from "../match/shortlist";
import { dropSurvivors } from "../match/sieve";
import { fixBlock, isFixedBlock, keep, pack, placeAt, resetArena, sizeArena } from "../memory";
import { dropNetworks, loadNetwork, Network } from "../network/layers";
import { networkScratchBytes } from "../network/scratch";
import { dropModels, loadModels } from "../radicals/models";
import { dropTree, loadTree } from "../radicals/tree";
import { layOutWorkspace, sizePools } from "../radicals/workspace";
import { Status } from "../status";
import { checkContainer, findSection, makeRoomForPack, sectionLength, Tag } from "./container";
import { dropTuning, loadTuning } from "./tuning";

/** Ink of up to this many bytes, some 7,000 points, never makes memory grow. With a tiny pack, half as much. */
const USUAL_INK_BYTES: usize = 65536;

let packLength: u32 = 0;
/** What the pack takes of work memory: nothing if it is used in place. */
let copyLength: u32 = 0;

function unload(): void {
  releaseInk();
  dropCharacters();
  dropPrototypes();
  dropSurvivors();
  dropNetworks();
  dropTuning();
  setPriorScale(1);
  dropModels();
  dropTree();
  dropBigrams();
  setContext(0);
  startShortlist(0);
  resetArena();
  keep(copyLength);
  startLessons();
}

function replacePack(length: u32, isCopy: bool): void {
  packLength = length;
  copyLength = isCopy ? length : 0;
  unload();
}

/** The work memory of a bundled pack of this length, or a little more. The long ones have radical models to search. */
function guessWork(length: u32): usize {
  return length < 1000000 ? 48 * 1024 : min<usize>(512 * 1024 + length / 6, 880 * 1024);
}

/** Drops the present pack and makes room for another. Returns where to copy it, or 0 if it cannot fit. */
export function reservePack(length: u32): usize {
  const fits = makeRoomForPack(length, guessWork(length));
  replacePack(fits ? length : 0, true);
  return fits ? pack : 0;
}

/** Drops the present pack, and loads the one at `address`, which is never written. */
export function usePack(address: usize, length: u32): Status {
  const isClear = placeAt(address, length);
  replacePack(isClear ? length : 0, false);
  return isClear ? loadPack() : Status.OutOfMemory;
}

/** Drops the present pack, and from then on works within one block. A block that is refused changes nothing. */
export function useMemory(address: usize, bytes: usize): Status {
  if (!fixBlock(address, bytes)) return Status.OutOfMemory;
  replacePack(0, false);
  return Status.Ok;
}

/** Returns false only if the pack has the network, and it is malformed. */
function loadIfPresent(network: Network, tag: Tag): bool {
  const section = findSection(tag);
  return section === 0 || loadNetwork(network, section, sectionLength);
}

function loadSections(): Status {
  const labels = findSection(Tag.Labels);
  const labelBytes = sectionLength;
  const priors = findSection(Tag.Priors);
  if (!loadCharacters(labels, labelBytes, priors, sectionLength)) return Status.BadCharacters;
  startLessons();
  const bigrams = findSection(Tag.Bigrams);
  if (bigrams !== 0 && !loadBigrams(bigrams, sectionLength)) return Status.BadBigrams;
  let scratch: usize = 0;

  const models = findSection(Tag.Models);
  if (models !== 0) {
    if (!loadModels(models, sectionLength)) return Status.BadRadicals;
    const tree = findSection(Tag.Tree);
    if (!loadTree(tree, sectionLength)) return Status.BadRadicals;
    sizePools();
    scratch = layOutWorkspace();
  }
  const tuning = findSection(Tag.Tuning);
  if (!loadTuning(tuning, sectionLength)) return Status.BadNetwork;
  const hasNetwork = (findSection(Tag.Network) | findSection(Tag.SmallNetwork)) !== 0;
  if (!hasNetwork && models === 0) return Status.BadNetwork;
  if (hasNetwork) {
    const hasFirst = loadIfPresent(Network.Map, Tag.Network) && loadIfPresent(Network.Small, Tag.SmallNetwork);
    if (!hasFirst || !loadIfPresent(Network.Large, Tag.LargeNetwork)) return Status.BadNetwork;
    const prototypes = findSection(Tag.Prototypes);
    if (!loadPrototypes(prototypes, sectionLength)) return Status.BadPrototypes;
    scratch = max(scratch, max(networkScratchBytes(), matchScratchBytes()));
  }
  const isTiny = (models | findSection(Tag.Network)) === 0;
  if (!isFixedBlock) scratch = max(scratch, isTiny ? USUAL_INK_BYTES / 2 : USUAL_INK_BYTES);
  return sizeArena(scratch) ? Status.Ok : Status.OutOfMemory;
}

/** Checks the pack, so thoroughly that no later call can read outside it. */
export function loadPack(): Status {
  unload();
  let status = checkContainer(packLength);
  if (status === Status.Ok) status = loadSections();
  if (status === Status.Ok) allowAll(true);
  else unload();
  return status;
}
