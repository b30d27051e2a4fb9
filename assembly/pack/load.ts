import { releaseInk } from "../ink/raw";
import { allowAll, startLessons } from "../learn/lessons";
import { dropCharacters, loadCharacters, setPriorScale } from "../match/characters";
import { dropPrototypes, loadPrototypes, matchScratchBytes } from "../match/prototypes";
import { startShortlist } from "../match/shortlist";
import { dropSurvivors } from "../match/sieve";
import { keep, PACK, resetArena, sizeArena } from "../memory";
import { dropNetworks, loadNetwork, Network, networkScratchBytes } from "../network/layers";
import { dropModels, loadModels } from "../radicals/models";
import { dropTree, loadTree } from "../radicals/tree";
import { layOutWorkspace, sizePools } from "../radicals/workspace";
import { Status } from "../status";
import { checkContainer, findSection, makeRoomForPack, sectionLength, Tag } from "./container";
import { dropTuning, loadTuning } from "./tuning";

/** Ink of up to this many bytes, some 7,000 points, never makes memory grow. */
const USUAL_INK_BYTES: usize = 65536;

let packLength: u32 = 0;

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
  startShortlist(0);
  resetArena();
  keep(packLength);
  startLessons();
}

/** Drops the present pack and makes room for another. Returns where to copy it, or 0 if it cannot fit. */
export function reservePack(length: u32): usize {
  const fits = makeRoomForPack(length);
  packLength = fits ? length : 0;
  unload();
  return fits ? PACK : 0;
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
  let scratch = USUAL_INK_BYTES;

  const models = findSection(Tag.Models);
  if (models !== 0) {
    if (!loadModels(models, sectionLength)) return Status.BadRadicals;
    const tree = findSection(Tag.Tree);
    if (!loadTree(tree, sectionLength)) return Status.BadRadicals;
    sizePools();
    scratch = max(scratch, layOutWorkspace());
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
  return sizeArena(scratch) ? Status.Ok : Status.OutOfMemory;
}

/** Checks the pack that was copied in, so thoroughly that no later call can read outside it. */
export function loadPack(): Status {
  unload();
  let status = checkContainer(packLength);
  if (status === Status.Ok) status = loadSections();
  if (status === Status.Ok) allowAll(true);
  else unload();
  return status;
}
