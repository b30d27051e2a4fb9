// npm run demo: builds examples/demo, and serves it on this machine.

import { Command, InvalidArgumentError } from "commander";
import { runTool } from "../../common/command.js";
import { buildPath } from "../../data/paths.js";
import { buildDemo } from "./build.js";
import { listen, STRICT_POLICY, serveFolder } from "./server.js";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

async function run({ port, screenshot }: { port: number; screenshot?: string }): Promise<void> {
  const folder = buildPath("demo");
  await buildDemo(folder);
  const server = await listen(serveFolder(folder, STRICT_POLICY), screenshot ? 0 : port).catch((error) => {
    throw error.code === "EADDRINUSE"
      ? new Error(`port ${port} is in use; choose another with npm run demo -- --port N`)
      : error;
  });
  if (screenshot) await (await import("./screenshot.js")).takeScreenshot(server.url, screenshot).finally(server.close);
  else console.log(`The demo is at ${server.url} and its files are in build/demo. Ctrl+C stops it.`);
}

await runTool(
  new Command("npm run demo --")
    .option("--port <number>", "0 takes any free port", parsePort, 8080)
    .option("--screenshot <file>", "write a JPEG of the three views instead of serving them")
    .action(run),
);
