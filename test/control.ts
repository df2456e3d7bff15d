/** The control API of the sandbox at a URL. */
export function controlOf(url: string) {
  return {
    async control(command: string, body: object = {}) {
      const response = await fetch(`${url}/control/${command}`, { method: "POST", body: JSON.stringify(body) });
      if (!response.ok) throw new Error(`/control/${command}: ${await response.text()}`);
      return response.json();
    },
    /** The sandbox's own books, narrowed to the lines that have all of these values. */
    async movements(where: Record<string, unknown> = {}) {
      const { data } = await (await fetch(`${url}/control/movements`)).json();
      return data.filter((line: Record<string, unknown>) =>
        Object.entries(where).every(([key, value]) => line[key] === value),
      );
    },
  };
}
