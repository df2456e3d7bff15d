import { Agent, type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

// `fetch` costs several times as much, on the cores that the servers need.
const agent = new Agent({ keepAlive: true, timeout: 4000 });

export interface Call {
  url: string;
  headers?: OutgoingHttpHeaders;
  /** With one it is a POST. */
  body?: string;
}

/** The answer as it begins. Anything but a 200 is an error. */
export function open({ url, headers, body }: Call): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const answered = (response: IncomingMessage) =>
      response.statusCode === 200 ? resolve(response) : reject(new Error(`${url} answered ${response.statusCode}.`));
    request(url, { agent, headers, method: body === undefined ? "GET" : "POST" }, answered)
      .on("error", reject)
      .end(body);
  });
}

/** Milliseconds to the last byte, and then the text. */
export async function timeCall(call: Call): Promise<{ ms: number; text: string }> {
  const start = performance.now();
  const response = await open(call);
  const bytes = await buffer(response);
  const ms = performance.now() - start;
  return { ms, text: (response.headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes).toString() };
}

/** Makes the calls over 32 connections, and gives how many were answered a second. */
export async function flood(calls: Call[]): Promise<number> {
  const queue = calls.values();
  const start = performance.now();
  const lane = async () => {
    for (const call of queue) {
      const response = await open(call);
      await new Promise((resolve) => response.on("end", resolve).resume());
    }
  };
  await Promise.all(Array.from({ length: 32 }, lane));
  return (calls.length * 1000) / (performance.now() - start);
}
