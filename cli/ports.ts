import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { waitFor } from "./children";
import { Stop } from "./output";

export const LOOPBACK = "127.0.0.1";

/** The port, if it can be listened on. Port 0 asks for any. */
async function tryPort(port: number, host: string): Promise<number | null> {
  const server = createServer().listen(port, host);
  try {
    await once(server, "listening");
    return (server.address() as AddressInfo).port;
  } catch {
    return null;
  } finally {
    await new Promise((resolve) => server.close(resolve));
  }
}

/** The first free one of the ports, or else any. The first gets a moment, in case a killed run still holds it. */
export async function freePort(...preferred: number[]): Promise<number> {
  const [first, ...others] = preferred;
  if (first && (await waitFor(() => tryPort(first, LOOPBACK), 2))) return first;
  // Below the range that the system gives to outgoing connections, one of which could take the port meanwhile.
  const spare = Array.from({ length: 20 }, () => 10_000 + Math.floor(Math.random() * 22_000));
  for (const candidate of [...others, ...spare, 0]) {
    const port = await tryPort(candidate, LOOPBACK);
    if (port) return port;
  }
  throw new Stop("No port is free on this machine.");
}

/** What is wrong with PORT and PAYDESK_HOST, whether or not the port is free. */
export async function addressFaults(setting: string, host: string): Promise<string[]> {
  const port = Number(setting);
  return [
    (!/^\d+$/.test(setting) || port < 1 || port > 65535) && `PORT must be a number from 1 to 65535, not "${setting}".`,
    !(await tryPort(0, host)) && `PAYDESK_HOST must be an address of this machine, such as 127.0.0.1, not "${host}".`,
  ].flatMap((fault) => fault || []);
}

/** A port that the operator chose: it is that one or none. */
export async function requirePort(setting: string, host: string): Promise<number> {
  const port = Number(setting);
  const faults = await addressFaults(setting, host);
  if (faults.length > 0) throw new Stop(faults.join("\n"));
  if (await waitFor(() => tryPort(port, host), 3)) return port;
  throw new Stop(
    `Port ${port} is in use, or not open to this user. Stop what is using it, or set PORT to another, such as PORT=${port + 1}.`,
  );
}
