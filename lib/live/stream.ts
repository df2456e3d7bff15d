import type { Context } from "@/lib/access/context";
import { currentContext } from "@/lib/access/member-context";
import { isSessionOpen } from "@/lib/auth/session";
import { MINUTE, SECOND } from "@/lib/clock";
import { watchChanges } from "./changes";
import { scopeOf } from "./scope";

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
        const current = await currentContext(ctx.actor.id).catch(() => null);
        const signedIn = !ctx.session || (await isSessionOpen(ctx.session.id).catch(() => false));
        send(text);
        if (!signedIn || !current || scopeOf(current) !== scopeOf(ctx)) close();
      }

      let pending: NodeJS.Timeout | undefined;
      const unwatch = await watchChanges(ctx, () => {
        pending ??= setTimeout(() => {
          pending = undefined;
          void announce("data: changed\n\n");
        }, COALESCE);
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
