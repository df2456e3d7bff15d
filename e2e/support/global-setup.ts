import { rmSync } from "node:fs";
import { freePort } from "@/cli/ports";
import { paydesk, scratchDir } from "./process";

/** Starts the demo as `npm start` does, which builds the web app if need be. */
export default async function startDemo() {
  const dataDir = scratchDir();
  const demo = paydesk(["demo"], { PAYDESK_DATA_DIR: dataDir, PORT: String(await freePort()) });
  if (!(await demo.ready)) throw new Error(`The demo did not start:\n${demo.output()}`);
  process.env.E2E_DATA_DIR = dataDir;

  return async () => {
    await demo.stop();
    rmSync(dataDir, { recursive: true, force: true });
    const errors = demo
      .output()
      .split("\n")
      .filter((line) => /"level":[56]0|⨯/.test(line));
    if (errors.length > 0) throw new Error(`The demo logged errors:\n${errors.join("\n")}`);
  };
}
