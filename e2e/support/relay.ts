import { once } from "node:events";
import { Agent, createServer, request } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { pipeline } from "node:stream";
import { generate } from "selfsigned";

export async function localCertificate() {
  const altNames = [{ type: 2 as const, value: "localhost" }];
  const made = await generate([{ name: "commonName", value: "localhost" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames }],
  });
  return { key: made.private, cert: made.cert };
}

/**
 * A reverse proxy on loopback. Like most, it keeps its connections to the target alive, and replaces the Host header.
 * An answer is passed on once `beforeAnswer` has resolved.
 */
export async function startRelay(targetPort: number, { tls = undefined, beforeAnswer = async () => {} } = {}) {
  const agent = new Agent({ keepAlive: true });
  const forwarded = tls ? { "x-forwarded-proto": "https", "x-forwarded-for": "127.0.0.1" } : {};

  function relay(incoming, outgoing) {
    const headers = { ...incoming.headers, ...forwarded, host: `127.0.0.1:${targetPort}` };
    const { method, url: path } = incoming;
    const onward = request({ agent, host: "127.0.0.1", port: targetPort, method, path, headers }, async (answer) => {
      await beforeAnswer();
      pipeline(answer, outgoing.writeHead(answer.statusCode, answer.headers), () => {});
    });
    onward.on("error", () => (outgoing.headersSent ? outgoing.destroy() : outgoing.writeHead(502).end()));
    incoming.pipe(onward);
  }

  const server = (tls ? createTlsServer(tls, relay) : createServer(relay)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  return {
    url: tls ? `https://localhost:${port}` : `http://127.0.0.1:${port}`,
    stop() {
      server.close().closeAllConnections();
      agent.destroy();
    },
  };
}
