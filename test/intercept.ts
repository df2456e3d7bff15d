import { onTestFinished, vi } from "vitest";

/**
 * Comes between this process and the sandbox for one GraphQL operation, until the test ends or the
 * returned function is called. `handle` gets a function that makes the real call and returns its JSON.
 */
export function intercept(operation: string, handle) {
  const through = vi.isMockFunction(fetch) ? fetch.getMockImplementation() : fetch;
  let active = true;
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => {
    if (!active || !new RegExp(`(query|mutation) ${operation}\\b`).test(String(init?.body))) return through(url, init);
    const real = async () => (await through(url, init)).json();
    return Response.json(await handle(real, JSON.parse(String(init.body)).variables));
  });
  onTestFinished(() => spy.mockRestore());
  return () => {
    active = false;
  };
}

export const refusal = (code: string, message = "No.") => ({ data: null, errors: [{ message, extensions: { code } }] });
