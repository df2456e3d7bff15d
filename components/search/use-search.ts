import { useEffect, useState } from "react";
import type { HitGroup } from "@/lib/search/types";

const PAUSE = 100;

export interface Answer {
  /** The text that it answers. */
  text: string;
  groups: HitGroup[];
  problem?: string;
}

/** The latest answer. New text abandons the request before it, so a slow answer never replaces a newer one. */
export function useSearch(text: string): Answer {
  const [answer, setAnswer] = useState<Answer>({ text: "", groups: [] });
  useEffect(() => {
    if (!text) return setAnswer({ text, groups: [] });
    const request = new AbortController();
    const timer = setTimeout(async () => {
      const next = await ask(text, request.signal);
      if (!request.signal.aborted) setAnswer(next);
    }, PAUSE);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [text]);
  return answer;
}

async function ask(text: string, signal: AbortSignal): Promise<Answer> {
  try {
    const response = await fetch(`/api/search?${new URLSearchParams({ q: text })}`, { signal });
    const body: { data?: HitGroup[]; errors?: { message: string }[] } = await response.json();
    return { text, groups: body.data ?? [], problem: body.errors?.[0]?.message };
  } catch {
    return { text, groups: [], problem: "Paydesk did not answer. Check your connection, and type again." };
  }
}
