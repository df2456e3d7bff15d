/** A refresh that cannot reach the server replaces the page with the browser's error page, so ask first. */
export function serverIsUp(): Promise<boolean> {
  return fetch("/api/health").then(
    (response) => response.ok,
    () => false,
  );
}
