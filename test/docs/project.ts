// A reader's own project, in which the examples of one page are run.

import { fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { afterAll, beforeAll, describe, test } from "vitest";
import { COMMAND } from "../support/command.js";
import { PAGES, readExamples } from "./markdown.js";
import { checkingModule, checkResult, markingScript } from "./results.js";

/** The files that an example may take for granted, and where they come from. */
const FILES = {
  "ink.jsonl": "examples/ink.jsonl",
  "page.png": "test/compatibility/stored/page.png",
};

/** Imports each module that it is sent, and answers with what that threw. */
const IMPORTER = `process.on("message", (path) =>
  import(path).then(() => process.send(""), (error) => process.send(String(error.stack ?? error))));`;

export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), "hanpen-"));
  #node;
  #modules = 0;

  constructor() {
    mkdirSync(this.path("node_modules/.bin"), { recursive: true });
    symlinkSync(resolve("."), this.path("node_modules/hanpen"));
    writeFileSync(this.path("node_modules/.bin/hanpen"), `#!/bin/sh\nexec node "${COMMAND}" "$@"\n`, { mode: 0o755 });
    this.write("package.json", "{}");
    for (const [name, source] of Object.entries(FILES)) copyFileSync(source, this.path(name));
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, contents) {
    writeFileSync(this.path(name), contents);
    return this.path(name);
  }

  runShell(code, cwd = this.folder) {
    const { script, shown } = markingScript(code);
    // Offline, so that a mistyped npx fetches nothing.
    const env = { ...process.env, npm_config_offline: "true" };
    const PATH = this.path("node_modules/.bin") + delimiter + process.env.PATH;
    const { status, stdout, stderr } = spawnSync("bash", ["-euo", "pipefail", "-c", script], {
      cwd,
      env: { ...env, PATH },
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`exit status ${status}\n${stderr}`);
    const outputs = stdout.split("\0");
    for (const [i, text] of shown.entries()) checkResult(outputs[2 * i + 1].trimEnd(), text);
  }

  /** All of a project's modules run in one process. */
  async runModule(code) {
    this.#node ??= fork(this.write("importer.mjs", IMPORTER), { cwd: this.folder, execArgv: [], stdio: "ignore" });
    this.#node.send(this.write(`example-${this.#modules++}.mjs`, checkingModule(code)));
    const ended = once(this.#node, "exit").then(() => ["the example ended its process"]);
    const [failure] = await Promise.race([once(this.#node, "message"), ended]);
    if (failure) throw new Error(failure);
  }

  close() {
    this.#node?.kill();
    rmSync(this.folder, { recursive: true });
  }
}

/** Declares a test for each example of a suite. `runOther` takes those that are neither files nor shell commands. */
export function testExamples(suite, runOther = undefined) {
  for (const page of PAGES) {
    const examples = readExamples(page).filter((example) => example.suite === suite);
    if (examples.length === 0) continue;
    describe(page, () => {
      let project: Project;
      beforeAll(() => {
        project = new Project();
      });
      afterAll(() => project.close());
      for (const example of examples) {
        const { place, info, language, code, file } = example;
        test(`${place} (${info})`, async () => {
          if (file) project.write(file, code);
          else if (language === "sh") project.runShell(code, info === "sh checkout" ? "." : project.folder);
          else await runOther(example, project, examples);
        });
      }
    });
  }
}
