import { expect, test } from "vitest";
import { readPayouts } from "@/lib/movements/batches/files/payouts";
import type * as readers from "@/test/readers";
import { apart } from "./read";

const reader = <Name extends keyof typeof readers>(name: Name) =>
  apart<(typeof readers)[Name]>("test/readers.ts", name);

test("a reading that comes back in parts is the one that this process would make", async () => {
  const lines = Array.from(
    { length: 2001 },
    (_, n) => `Payee ${n},Absa,${4001000000 + n},${n % 7 ? 10 : "ten"},R-${n}`,
  );
  const bytes = Buffer.from(["Name,Bank,Account number,Amount,Reference", ...lines, ""].join("\n"));
  const read = apart<typeof readPayouts>("lib/movements/batches/files/payouts.ts", "readPayouts");
  const reading = await read("a", bytes);
  expect(reading.rows).toHaveLength(2001);
  expect(reading).toEqual(await readPayouts(bytes));
});

test("a process that a large file has made large is not kept", async () => {
  const { pid } = await reader("grow")("a");
  expect((await reader("where")("a")).pid).not.toBe(pid);
});

test("two files are read at a time, one for each sender, and a reader that dies fails only its own", async () => {
  const [where, die] = [reader("where"), reader("die")];
  const { pid } = await where("a");
  expect(pid).not.toBe(process.pid);
  const pids = async (...senders) => new Set((await Promise.all(senders.map((id) => where(id)))).map((at) => at.pid));
  expect(await pids("a", "a", "a")).toEqual(new Set([pid]));
  expect((await pids("a", "b", "c")).size).toBe(2);

  const [died, next] = await Promise.allSettled([die("a"), where("a")]);
  expect(died).toMatchObject({ reason: { code: "unavailable", message: expect.stringContaining("nothing changed") } });
  expect(next.status).toBe("fulfilled");
});
