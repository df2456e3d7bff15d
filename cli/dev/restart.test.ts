import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchDir } from "@/e2e/support/process";
import { Lifetime } from "../lifetime";
import { isRunning } from "../lock";
import { startRestarting } from "./restart";

test("a program restarts when its sources change, waits out a crash, and stops with the command", async () => {
  const [dir, life] = [scratchDir(), new Lifetime()];
  onTestFinished(() => life.close().then(() => rmSync(dir, { recursive: true })));
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const [main, state] = [join(dir, "main.js"), join(dir, "state.txt")];
  const running = () => JSON.parse(readFileSync(state, "utf8"));
  const version = (number) => `
    require("node:fs").writeFileSync(${JSON.stringify(state)}, JSON.stringify({ version: ${number}, pid: process.pid }));
    process.send("ready");
    setInterval(() => {}, 1000);`;
  /** As many editors save. */
  function save(text) {
    writeFileSync(`${main}~`, text);
    renameSync(`${main}~`, main);
  }

  save(version(1));
  await startRestarting(life, { name: "program", args: [main] }, [dir]);
  const first = running();
  save(version(2));
  await expect.poll(running).toMatchObject({ version: 2 });
  expect(isRunning(first.pid)).toBe(false);

  save("process.exit(1);");
  await expect.poll(() => log.mock.calls.join()).toContain("The program stopped");
  save(version(3));
  await expect.poll(running).toMatchObject({ version: 3 });

  const third = running();
  mkdirSync(join(dir, "new/folder"), { recursive: true });
  writeFileSync(join(dir, "new/folder/part.ts"), "");
  await expect.poll(() => running().pid).not.toBe(third.pid);

  await life.close();
  expect(isRunning(running().pid)).toBe(false);
});
