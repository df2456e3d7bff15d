import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { LOOPBACK } from "@/cli/ports";

/** One address for several web processes. A connection goes to the next that takes it, and dies with it. */
export async function startBalancer(port: number, backends: number[]): Promise<() => void> {
  let turn = 0;

  function join(client: Socket, candidates: number[]): void {
    const [next, ...others] = candidates;
    if (next === undefined) return void client.destroy();
    const backend = connect({ port: next, host: LOOPBACK, noDelay: true });
    const tryAnother = () => join(client, others);
    backend.once("error", tryAnother).once("connect", () => {
      backend.off("error", tryAnother).on("error", () => client.destroy());
      if (client.destroyed) return void backend.destroy();
      client.once("close", () => backend.destroy());
      client.pipe(backend).pipe(client);
    });
  }

  const server = createServer({ noDelay: true }, (client) => {
    client.on("error", () => client.destroy());
    const first = turn++ % backends.length;
    join(client, [...backends.slice(first), ...backends.slice(0, first)]);
  });
  await once(server.listen(port, LOOPBACK), "listening");
  return () => void server.close();
}
