import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { freePort } from "@/cli/ports";
import { pageAddresses } from "./access/addresses";
import { send } from "./access/http";
import { openWorld, type World } from "./access/world";
import { multiplyRows } from "./support/multiply";
import { paydesk, readDemo, scratchDir } from "./support/process";

/** What the processes ask by themselves, whether or not a page is open. */
const ROUTINE = /graphile_worker|key_holders|sealing_keys|"active_at" = /;

test("no page asks the database more often when there are more rows", async () => {
  test.setTimeout(600_000);
  const dataDir = scratchDir();
  const own = paydesk(["demo"], { PAYDESK_DATA_DIR: dataDir, PORT: String(await freePort()) });
  let world: World | undefined;
  try {
    expect(await own.ready, own.output()).toBe(true);
    world = await openWorld(readDemo(dataDir));
    const { sql, demo, cookies } = world;
    await world.control("faults", { dropWebhooks: 1 });
    await world.holdWorker();
    const paths = await pageAddresses(world, ({ roles }) => roles);
    for (const setting of ["log_statement = 'all'", "log_parameter_max_length = 0"])
      await sql.unsafe(`alter system set ${setting}`);
    await sql`select pg_reload_conf()`;

    const log = () => readFileSync(join(dataDir, "postgres.log"));
    async function visit(path: string) {
      const from = log().length;
      const { outcome, text } = await send(demo.url + path, { headers: { cookie: cookies.owner } });
      expect(outcome, path).toBe("allowed");
      const statements = log()
        .subarray(from)
        .toString()
        .split(/LOG: {2}(?:execute|statement)/)
        .slice(1);
      return { queries: statements.filter((text) => !ROUTINE.test(text)).length, size: text.length };
    }
    // A connection that opens asks something of its own, so the least of three counts.
    async function measure(query = "") {
      const seen = {};
      for (const path of paths) {
        const address = path + (query && (path.includes("?") ? "&" : "?")) + query;
        const visits = [await visit(address), await visit(address), await visit(address)];
        seen[path] = { queries: Math.min(...visits.map(({ queries }) => queries)), size: visits[0].size };
      }
      return seen;
    }

    const few = await measure("limit=2");
    await multiplyRows(sql, 3);
    const many = await measure("limit=100");

    const grown = paths.filter((path) => many[path].size > few[path].size * 1.05);
    console.log(`${paths.length} pages, of which ${grown.length} grew`);
    expect(grown.length).toBeGreaterThan(paths.length / 2);
    expect(paths.filter((path) => few[path].queries === 0)).toEqual([]);
    const more = paths.filter((path) => many[path].queries > few[path].queries);
    expect(more.map((path) => `${path}: ${few[path].queries}, then ${many[path].queries}`)).toEqual([]);
  } finally {
    await world?.close();
    await own.stop();
    rmSync(dataDir, { recursive: true, force: true });
  }
});
