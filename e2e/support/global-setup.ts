import { rmSync } from "node:fs";
import { freePort } from "@/cli/ports";
import { readCells } from "@/test/dump";
import { requireNoLeaks } from "../secrets/scan";
import { paydesk, readDemo, scratchDir } from "./process";

/** Starts the demo as `npm start` does, which builds the web app if need be. Its end is a scan for secrets. */
export default async function startDemo() {
  const dataDir = scratchDir();
  const demo = paydesk(["demo"], { PAYDESK_DATA_DIR: dataDir, PORT: String(await freePort()) });
  if (!(await demo.ready)) throw new Error(`The demo did not start:\n${demo.output()}`);
  process.env.E2E_DATA_DIR = dataDir;

  return async () => {
    try {
      const cells = await readCells(readDemo(dataDir).databaseUrl).finally(demo.stop);
      requireNoLeaks({ dataDir, cells, output: demo.output() });
    } finally {
      rmSync(dataDir, { recursive: true, force: true });
    }
    const errors = demo
      .output()
      .split("\n")
      .filter((line) => /"level":[56]0|⨯/.test(line));
    if (errors.length > 0) throw new Error(`The demo logged errors:\n${errors.join("\n")}`);
  };
}
