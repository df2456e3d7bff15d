import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cell } from "@/test/dump";
import { gatherSecrets } from "./gather";
import { searcher } from "./search";

interface Run {
  dataDir: string;
  sandboxDir?: string;
  /** The database, as `readCells` gives it. */
  cells: Cell[];
  /** All that Paydesk's processes printed. */
  output: string;
}

/** Looks in the database and the logs for every secret that a run used. A leak says where it is, never what it is. */
export function scan({ dataDir, sandboxDir = join(dataDir, "sandbox"), cells, output }: Run) {
  const secrets = gatherSecrets(dataDir, sandboxDir, cells);
  const hashed = cells.filter(({ text }) => /^[0-9a-f]{64}$/.test(text));
  const search = searcher(secrets, new Map(hashed.map(({ text, column }) => [text, column])));

  const logs = { "Paydesk's log": output, "postgres.log": readFileSync(join(dataDir, "postgres.log"), "utf8") };
  const lines = Object.entries(logs).flatMap(([name, log]) =>
    log.split("\n").map((text, index) => ({ place: `${name}, line ${index + 1}${messageOf(text)}`, text })),
  );
  const leaks = new Set<string>();
  for (const { place, text } of [...cells.map(({ column, text }) => ({ place: column, text })), ...lines])
    for (const source of search(text)) leaks.add(`${place} holds ${source}`);

  return {
    leaks: [...leaks],
    sources: new Set(secrets.values()),
    summary: `${secrets.size} secrets, ${cells.length} stored values and ${lines.length} log lines`,
  };

  /** The log is gone by the time anyone reads the failure, so a line's message goes with it if that is clean. */
  function messageOf(line: string) {
    const message = /"msg":("[^"]*")/.exec(line)?.[1];
    return message && search(message).length === 0 ? ` (${message})` : "";
  }
}

export function requireNoLeaks(run: Run) {
  const { leaks, summary } = scan(run);
  if (leaks.length > 0) throw new Error(`Secrets are in clear:\n${leaks.slice(0, 100).join("\n")}`);
  console.log(`No secret is in clear: compared ${summary}.`);
}
