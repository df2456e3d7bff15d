import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import ssh2 from "ssh2";
import { expect, onTestFinished, test } from "vitest";
import { fingerprintOf, withSftp } from "./sftp";

const { OK, EOF } = ssh2.utils.sftp.STATUS_CODE;

/** Lists a folder whose server sends so many batches of 1,000 names. */
async function listOf(batches: number) {
  const hostKey = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({ type: "sec1", format: "pem" });
  const names = Array(1000).fill({ filename: "a.csv", longname: "", attrs: { mode: 0o100644, size: 1 } });
  let sent = 0;
  const server = new ssh2.Server({ hostKeys: [hostKey] }, (client) => {
    client.on("error", () => {}).on("authentication", (attempt) => attempt.accept());
    client.on("session", (accept) =>
      accept().on("sftp", (start) => {
        const sftp = start();
        sftp.on("OPENDIR", (id) => sftp.handle(id, Buffer.from("1")));
        sftp.on("READDIR", (id) => (sent++ < batches ? sftp.name(id, names) : sftp.status(id, EOF)));
        sftp.on("CLOSE", (id) => sftp.status(id, OK));
      }),
    );
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const fingerprint = fingerprintOf(ssh2.utils.parseKey(hostKey).getPublicSSH());
  const account = { host: "127.0.0.1", port: server.address().port, user: "a", fingerprint, secret: { password: "a" } };
  return withSftp(account, (sftp) => sftp.list("/Incoming"));
}

test("a folder is listed to its end", async () => {
  expect(await listOf(3)).toHaveLength(3000);
});

test("a folder with too many entries is given up", async () => {
  await expect(listOf(150)).rejects.toThrow("more than 100,000 entries");
});
