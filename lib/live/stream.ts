import type { Context } from "@/lib/access/context";
import { MINUTE, SECOND } from "@/lib/clock";
import { watchChanges } from "./changes";
import { stillThere } from "./standing";

/** A change is announced at once, and those that follow within this time reach the browser as one. */
const COALESCE = SECOND / 4;
const KEEP_ALIVE = 20 * SECOND;
/** The browser reconnects by itself, and so proves its session again. */
const LIFETIME = 5 * MINUTE;

// An open stream would otherwise hold up the server's shutdown.
const open = new Set<() => void>();
process.once("SIGTERM", () => {
  for (const close of open) close();
});

/**
 * Server-sent events that say "something changed", and nothing of what: the page then reads again. A member who has
 * been removed, has switched, or whose session has ended, gets one last event.
 */
export function changeStream(ctx: Context): ReadableStream<Uint8Array> {
  const ended = new AbortController();
  return new ReadableStream({
    async start(controller) {
      const send = (text: string) => ended.signal.aborted || controller.enqueue(new TextEncoder().encode(text));
      const close = () => {
        if (ended.signal.aborted) return;
        ended.abort();
        controller.close();
      };
      async function announce(text: string): Promise<void> {
        const stays = await stillThere(ctx);
        send(text);
        if (!stays) close();
      }

      let pending: NodeJS.Timeout | undefined;
      let quietFrom = 0;
      const changed = () => {
        pending = undefined;
        quietFrom = performance.now() + COALESCE;
        void announce("data: changed\n\n");
      };
      const unwatch = await watchChanges(ctx, () => {
        pending ??= setTimeout(changed, Math.max(0, quietFrom - performance.now()));
      });
      if (ended.signal.aborted) return unwatch();

      const timers = [setInterval(() => void announce(":\n\n"), KEEP_ALIVE), setTimeout(close, LIFETIME)];
      open.add(close);
      ended.signal.addEventListener("abort", () => {
        unwatch();
        open.delete(close);
        for (const timer of [...timers, pending]) clearTimeout(timer);
      });
      // Something may have changed between the page's render and now.
      await announce("retry: 1000\ndata: connected\n\n");
    },
    cancel: () => ended.abort(),
  });
}
