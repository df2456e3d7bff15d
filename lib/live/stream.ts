import type { Owner } from "@/lib/access/types";
import { MINUTE, SECOND } from "@/lib/clock";
import { watchChanges } from "./changes";

/** Changes closer together than this reach the browser as one. */
const COALESCE = SECOND / 4;
const KEEP_ALIVE = 20 * SECOND;
/** The browser reconnects by itself, and so proves its session again. */
const LIFETIME = 5 * MINUTE;

// An open stream would otherwise hold up the server's shutdown.
const open = new Set<() => void>();
process.once("SIGTERM", () => {
  for (const close of open) close();
});

/** Server-sent events that say "something changed", and nothing of what: the page then reads again. */
export function changeStream(owner: Owner): ReadableStream<Uint8Array> {
  const ended = new AbortController();
  return new ReadableStream({
    async start(controller) {
      const send = (text: string) => ended.signal.aborted || controller.enqueue(new TextEncoder().encode(text));
      let pending: NodeJS.Timeout | undefined;
      const unwatch = await watchChanges(owner, () => {
        pending ??= setTimeout(() => {
          pending = undefined;
          send("data: changed\n\n");
        }, COALESCE);
      });
      if (ended.signal.aborted) return unwatch();

      const close = () => {
        ended.abort();
        controller.close();
      };
      const timers = [setInterval(() => send(":\n\n"), KEEP_ALIVE), setTimeout(close, LIFETIME)];
      open.add(close);
      ended.signal.addEventListener("abort", () => {
        unwatch();
        open.delete(close);
        for (const timer of [...timers, pending]) clearTimeout(timer);
      });
      // Something may have changed between the page's render and now.
      send("retry: 1000\ndata: connected\n\n");
    },
    cancel: () => ended.abort(),
  });
}
