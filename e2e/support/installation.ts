import { rmSync } from "node:fs";
import { test } from "@playwright/test";
import { paydesk, scratchDir } from "./process";

/** Gives each test of a file an empty data directory, and stops whatever the test started in it. */
export function withInstallation() {
  const started = [];
  const installation = {
    dataDir: "",
    start(args: string[], env = {}, options = {}) {
      const run = paydesk(args, { PAYDESK_DATA_DIR: installation.dataDir, ...env }, options);
      started.push(run);
      return run;
    },
  };

  test.beforeEach(() => {
    installation.dataDir = scratchDir();
  });

  test.afterEach(async () => {
    await Promise.all(started.splice(0).map((run) => run.stop()));
    rmSync(installation.dataDir, { recursive: true, force: true });
  });

  return installation;
}
