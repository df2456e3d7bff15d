import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { relative, resolve } from "node:path";
import { type Program, spawnNode, stopProcess } from "../children";
import { root } from "../install.js";
import type { Lifetime } from "../lifetime";
import { Stop, say } from "../output";
import { watchSources } from "./watch";

/** Starts a program, and starts it again whenever its sources change. A crash waits for the next change. */
export async function startRestarting(life: Lifetime, program: Program, sources: string[]): Promise<void> {
  const { name } = program;
  let child = spawnNode(program.args, program);
  let restarts = Promise.resolve();
  let ended = false;

  function reportCrash(running: ChildProcess): void {
    running.once("exit", () => running.killed || say(`The ${name} stopped. It starts again when you save a fix`));
  }

  async function restart(file: string): Promise<void> {
    await stopProcess(child);
    if (ended) return;
    child = spawnNode(program.args, program);
    child.once("message", () => say(`Restarted the ${name}, since ${relative(root, file)} changed`));
    reportCrash(child);
  }

  life.defer(() => {
    ended = true;
    return stopProcess(child);
  });
  const started = await Promise.race([once(child, "message").then(() => true), once(child, "exit").then(() => false)]);
  if (!started) throw new Stop(`The ${name} did not start.`);
  reportCrash(child);

  const paths = sources.map((source) => resolve(root, source));
  life.defer(
    watchSources(paths, (file) => {
      restarts = restarts.then(() => restart(file));
    }),
  );
}
