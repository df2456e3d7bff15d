const STARTED = "paydesk:navigation";

export function announceNavigation(url: string): void {
  window.dispatchEvent(new CustomEvent(STARTED, { detail: url }));
}

/** Returns the way to stop listening. */
export function onNavigation(listener: (target: URL) => void): () => void {
  const hear = (event: Event) => listener(new URL((event as CustomEvent<string>).detail, window.location.href));
  window.addEventListener(STARTED, hear);
  return () => window.removeEventListener(STARTED, hear);
}
