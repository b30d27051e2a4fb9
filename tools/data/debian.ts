import { execFileSync, spawnSync } from "node:child_process";

/** Two tools may be started side by side. */
const WAIT_FOR_LOCK = "--option=DPkg::Lock::Timeout=600";

function isInstalled(name: string): boolean {
  const query = spawnSync("dpkg-query", ["--status", name], { encoding: "utf8" });
  return query.status === 0 && query.stdout.includes("Status: install ok installed");
}

/** Installs those of the Debian packages that are missing, through sudo unless run as root. */
export function installDebianPackages(names: readonly string[]): void {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (spawnSync("apt-get", ["--version"]).error) {
    throw new Error(`this step needs Debian or Ubuntu, for the packages ${missing.join(", ")}`);
  }
  const [command, ...prefix] = process.getuid?.() === 0 ? ["apt-get"] : ["sudo", "apt-get"];
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  for (const step of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]]) {
    execFileSync(command, [...prefix, "-qq", WAIT_FOR_LOCK, ...step], { stdio: ["inherit", 2, 2], env });
  }
}
