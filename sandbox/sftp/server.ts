import { createHash } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import ssh2, { type AuthContext, type Connection, type ParsedKey } from "ssh2";
import { accounts, hosts } from "./books";
import { serveFiles } from "./session";

const HOST = "127.0.0.1";

/** Starts the server that takes DebiCheck collection files, on the port that it had last time if that is free. */
export async function startSftp(): Promise<void> {
  const privateKey = hosts.get("host")?.privateKey ?? newHostKey();
  const ssh = new ssh2.Server({ hostKeys: [privateKey] }, welcome);
  const listener = createServer({ noDelay: true }, (socket) => ssh.injectSocket(socket));
  const listen = (port: number) => once(listener.listen(port, HOST), "listening");
  await listen(hosts.get("host")?.port ?? 0).catch(() => listen(0));
  hosts.put({ id: "host", privateKey, port: (listener.address() as AddressInfo).port });
}

export function address(): { host: string; port: number; fingerprint: string } {
  const { privateKey = "", port = 0 } = hosts.get("host") ?? {};
  const publicKey = (ssh2.utils.parseKey(privateKey) as ParsedKey).getPublicSSH();
  const digest = createHash("sha256").update(publicKey).digest("base64");
  return { host: HOST, port, fingerprint: `SHA256:${digest.replace(/=+$/, "")}` };
}

/** ssh2 now and then makes a key that it cannot read back. */
function newHostKey(): string {
  const key = ssh2.utils.generateKeyPairSync("ed25519").private;
  return ssh2.utils.parseKey(key) instanceof Error ? newHostKey() : key;
}

function welcome(connection: Connection): void {
  let clientId = "";
  connection.on("error", () => {});
  connection.on("authentication", (attempt) => {
    if (!mayEnter(attempt)) return attempt.reject(["password", "publickey"]);
    clientId = attempt.username;
    attempt.accept();
  });
  connection.on("session", (accept) =>
    accept().on("sftp", (start) => serveFiles(start(), clientId, () => connection.end())),
  );
}

function mayEnter(attempt: AuthContext): boolean {
  const account = accounts.get(attempt.username);
  if (attempt.method === "password") return attempt.password === account?.password;
  if (attempt.method !== "publickey" || !account?.publicKey) return false;
  const key = ssh2.utils.parseKey(account.publicKey);
  if (key instanceof Error || !key.getPublicSSH().equals(attempt.key.data)) return false;
  // With no signature, it only asks whether this key would do.
  return !attempt.signature || key.verify(attempt.blob ?? "", attempt.signature, attempt.hashAlgo) === true;
}
