import { spawnSync } from "node:child_process";

/** The manual's examples are run as they are written, and use the first two. hledger checks the exported journal. */
const TOOLS = ["curl", "jq", "hledger"];

const missing = () => TOOLS.filter((tool) => spawnSync(tool, ["--version"]).status !== 0).join(" ");

export function ensureShellTools() {
  const asRoot = process.getuid?.() === 0 ? "" : "sudo -n ";
  const installers = [
    `${asRoot}apt-get update -qq && ${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq`,
    "brew install",
  ];
  for (const installer of installers) {
    if (!missing()) return;
    const command = `${installer} ${missing()}`;
    console.log(`\n• Installing: ${command}`);
    spawnSync(command, { shell: true, stdio: ["ignore", "ignore", "inherit"], timeout: 15 * 60_000 });
  }
  if (!missing()) return;
  console.error(`Not found, and could not be installed: ${missing()}. The tests need them.`);
  process.exit(1);
}
