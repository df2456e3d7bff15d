"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState, useTransition } from "react";
import { signInPath } from "@/lib/paths";

const RETRY = 3000;

/** For a member who has been removed, or whose session has ended. An EventSource does not say why it was refused. */
async function leaveIfRefused(): Promise<void> {
  const response = await fetch("/api/live").catch(() => null);
  await response?.body?.cancel().catch(() => {});
  if (response?.status === 403) window.location.replace("/no-access");
  if (response?.status === 401) window.location.replace(signInPath(window.location.pathname + window.location.search));
}

/** Reads the page again whenever the organization's data changes, and says so when it cannot. */
export function LiveUpdates(): ReactNode {
  const router = useRouter();
  const [refreshing, startRefresh] = useTransition();
  const [stale, setStale] = useState(false);
  const [offline, setOffline] = useState(false);

  // One read at a time. Whatever changes during it causes one more.
  useEffect(() => {
    if (!stale || refreshing || offline) return;
    setStale(false);
    startRefresh(() => router.refresh());
  }, [stale, refreshing, offline, router]);

  useEffect(() => {
    let source: EventSource | undefined;
    let retry: number | undefined;
    let warning: number | undefined;

    function disconnect(): void {
      source?.close();
      clearTimeout(retry);
    }

    // A hidden tab holds no connection: browsers allow only six to one site.
    function connect(): void {
      disconnect();
      if (document.hidden) return;
      source = new EventSource("/api/live");
      source.onmessage = () => {
        clearTimeout(warning);
        warning = undefined;
        setOffline(false);
        setStale(true);
      };
      source.onerror = () => {
        warning ??= window.setTimeout(() => setOffline(true), RETRY);
        if (source?.readyState !== EventSource.CLOSED) return;
        retry = window.setTimeout(connect, RETRY);
        void leaveIfRefused();
      };
    }

    connect();
    document.addEventListener("visibilitychange", connect);
    return () => {
      disconnect();
      clearTimeout(warning);
      document.removeEventListener("visibilitychange", connect);
    };
  }, []);

  return (
    offline && (
      <p
        role="status"
        className="fixed inset-x-4 bottom-4 z-30 mx-auto w-fit rounded-lg bg-warn-wash px-4 py-2 font-medium text-warn shadow-lg"
      >
        Not connected: this page may be out of date.
      </p>
    )
  );
}
