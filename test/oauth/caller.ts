import { loadGrant } from "@/lib/grants/rows";
import { withGrantToken } from "@/lib/grants/with-token";

// A process that uses a grant when its parent says so.

process.on("message", async ({ id, callers }) => {
  const calls = Array.from({ length: callers }, () => withGrantToken(id, async (token) => token).catch(String));
  await loadGrant(id);
  process.send("started");
  process.send(await Promise.all(calls));
});
process.channel.ref();
process.send("ready");
