import { execFileSync } from "node:child_process";
import { buildPath } from "../../tools/data/paths.js";

export const BUILD = buildPath("native-tests");

export function setup() {
  const run = (program, ...args) => execFileSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });
  run("cmake", "-S", "test/native", "-B", BUILD);
  run("cmake", "--build", BUILD);
  // Android has Java 8.
  run("javac", "--release", "8", "-Xlint:all", "-Werror", "-d", BUILD, "dist/java/hanpen/Recognizer.java");
  run("javac", "-cp", BUILD, "-d", BUILD, "test/native/Driver.java");
}
