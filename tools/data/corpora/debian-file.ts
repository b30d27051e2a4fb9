import { execFileSync } from "node:child_process";
import { installDebianPackages } from "../debian.js";

/** The path of a Debian package's file, by its name. Installs the package if it is missing. */
export function debianFile(packageName: string, fileName: string): string {
  installDebianPackages([packageName]);
  const paths = execFileSync("dpkg-query", ["--listfiles", packageName], { encoding: "utf8" }).split("\n");
  const path = paths.find((each) => each.endsWith(`/${fileName}`));
  if (!path) throw new Error(`the Debian package ${packageName} has no file named ${fileName}`);
  return path;
}
