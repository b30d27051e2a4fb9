import { readFileSync } from "node:fs";
import { program } from "commander";
import { createConverter } from "../../../host/language/convert/index.js";
import { writeFileAtomically } from "../../../host/node/write-file.js";
import { buildPath, modelPath } from "../../data/paths.js";
import { trainConvertPack } from "./convert-pack.js";

const TEACHER = buildPath("convert/teacher.hpk");

program
  .description("Trains a first converter on Taiwan's text, and with its help models/convert-zh.hpk.")
  .option("--only-teacher", "stop after the first converter, which is written under build/convert")
  .option("--reuse-teacher", "start from the first converter of an earlier run")
  .action(({ onlyTeacher, reuseTeacher }: { onlyTeacher?: boolean; reuseTeacher?: boolean }) => {
    if (!reuseTeacher) writeFileAtomically(TEACHER, trainConvertPack());
    if (onlyTeacher) return;
    writeFileAtomically(modelPath("convert-zh"), trainConvertPack(createConverter({ pack: readFileSync(TEACHER) })));
  })
  .parse();
