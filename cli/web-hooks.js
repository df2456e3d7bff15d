// Loaded into the web process, to do what `next start` has no option for.
import { subscribe } from "node:diagnostics_channel";
import { setFlagsFromString } from "node:v8";

/** @typedef {import("node:net").Socket} Socket */
/** @typedef {import("node:http").ServerResponse} Response */
/** @typedef {{ socket: Socket, request: import("node:http").IncomingMessage, response: Response }} Exchange */

// With memory to spare, V8 lets the heap grow fourfold between collections, and a long export fills that with garbage.
setFlagsFromString("--heap-growing-percent=30");

const site = new URL(process.env.PAYDESK_URL ?? "");

/** @type {Map<Socket, Response | null>} Each open connection, and its latest response. */
const connections = new Map();
let used = false;
let stopping = false;

subscribe("net.server.socket", (message) => {
  const { socket } = /** @type {Exchange} */ (message);
  connections.set(socket, null);
  socket.once("close", () => connections.delete(socket));
  // Any earlier, a listener would keep SIGTERM from ending a process that is still starting.
  if (!used) process.once("SIGTERM", drain);
  used = true;
});

subscribe("http.server.request.start", (message) => {
  const { socket, request, response } = /** @type {Exchange} */ (message);
  if (connections.has(socket)) connections.set(socket, response);
  if (stopping) response.setHeader("connection", "close");
  // Next.js refuses an action whose origin is not its host, and many proxies replace the host with their target's.
  if (request.headers.origin === site.origin) request.headers["x-forwarded-host"] = site.host;
});

/** Next.js stops listening and waits for every connection to end, which one that is kept alive never does. */
function drain() {
  stopping = true;
  for (const response of connections.values()) {
    if (response && !response.headersSent) response.setHeader("connection", "close");
  }
  setInterval(() => {
    for (const [socket, response] of connections) {
      const endless = String(response?.getHeader("content-type")).startsWith("text/event-stream");
      if (!response || response.writableFinished || endless) socket.destroySoon();
    }
  }, 500).unref();
}
