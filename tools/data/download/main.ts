import { Argument, Command, Option } from "commander";
import { runTool } from "../../common/command.js";
import { installDebianPackages } from "../debian.js";
import { HANDWRITING_FONTS } from "../handwriting-fonts.js";
import { SOURCES, sourceNamed } from "../manifest.js";
import { buildPath, DATA } from "../paths.js";
import { UNIHAN_PACKAGES } from "../shapes/character-sets.js";
import { pinPackages } from "./pin.js";
import { checkFiles, prepareSource } from "./prepare.js";
import { PREPARERS } from "./preparers.js";

/** Stands on the command line for all that comes from npm and Debian. */
const PACKAGES = "packages";
const PARTS = [...Object.keys(PREPARERS), PACKAGES];

function installPackages(): void {
  HANDWRITING_FONTS.forEach((font, i) => {
    font.locate();
    console.log(`font ${i + 1} of ${HANDWRITING_FONTS.length}: ${font.name}`);
  });
  installDebianPackages(UNIHAN_PACKAGES);
}

function prepare(id: string, mirror?: string): void {
  const source = sourceNamed(id);
  const written = prepareSource(source, PREPARERS[id], DATA, { store: buildPath("downloads"), mirror });
  const terms = `${source.licence}${source.use === "measure" ? ", for measuring only" : ""}`;
  console.log(`${id} (${terms}): ${written.length > 0 ? `wrote ${written.join(", ")}` : "already there"}`);
}

function check(): void {
  const files = SOURCES.flatMap((source) => checkFiles(source, DATA));
  for (const [file, state] of files) console.log(`${state}\t${file}`);
  const altered = files.filter(([, state]) => state === "altered").map(([file]) => file);
  if (altered.length > 0) throw new Error(`in ${DATA}, these differ from the manifest: ${altered.join(", ")}`);
}

await runTool(
  new Command("npm run data --")
    .description(`Prepare all that pen packs train on, and two sets for measuring, in ${DATA}. A stopped run resumes.`)
    .addArgument(new Argument("[parts...]", "all by default").choices(PARTS))
    .addOption(
      new Option("--mirror <place>", "a folder or address of clones, as OWNER/NAME or by {owner} and {name}").env(
        "HANPEN_MIRROR",
      ),
    )
    .option("--check", "download nothing, and compare every file of the data folder with the manifest")
    .option("--pin", "download nothing, and fill in the versions and checksums of the manifest's new packages")
    .action((parts: string[], options: { mirror?: string; check?: boolean; pin?: boolean }) => {
      if (options.pin) return pinPackages();
      if (options.check) return check();
      for (const part of parts.length > 0 ? parts : PARTS) {
        if (part === PACKAGES) installPackages();
        else prepare(part, options.mirror || undefined);
      }
    }),
);
