import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { request } from "./http";

async function serving(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

test("an answer over the limit is given up, with an unknown outcome", async () => {
  const url = await serving((_, response) => Readable.from(Array(64).fill(Buffer.alloc(1 << 20, 32))).pipe(response));
  await expect(request(url, {}, 120_000)).rejects.toMatchObject({ kind: "unknown", code: "bad_reply" });
});

test("an answer is read as UTF-8, without its byte order mark", async () => {
  const url = await serving((_, response) => response.end("\ufeffDirkjé"));
  expect(await request(url, {})).toMatchObject({ status: 200, text: "Dirkjé" });
});
