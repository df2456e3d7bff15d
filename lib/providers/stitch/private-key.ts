import { createPrivateKey, type KeyObject } from "node:crypto";

const MIN_BITS = 2048;

/** Finds the RSA key in PEM text, which may also hold its certificate, and returns it as PKCS #8. */
export function readPrivateKey(text: string): { privateKey: string } | { error: string } {
  // A key that has been through JSON or an environment variable has `\n` spelt out, or no line ends at all.
  const pem = text.replace(/\\[rn]/g, "\n");
  if (/BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: *4,ENCRYPTED/.test(pem)) {
    return { error: "This key is encrypted with a passphrase. Decrypt it first: openssl pkey -in key.pem" };
  }
  const [, label, body] = /-----BEGIN ((?:[A-Z]+ )?PRIVATE KEY)-----([^-]*)-----END \1-----/.exec(pem) ?? [];
  if (!label || !body) return { error: describeOther(pem) };
  if (label.startsWith("OPENSSH")) return { error: "This is an SSH key. Use the key of your Stitch certificate." };

  let key: KeyObject;
  try {
    const lines = body.replace(/\s/g, "").replace(/.{1,64}/g, "$&\n");
    key = createPrivateKey(`-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`);
  } catch {
    return { error: "This key is damaged. Copy all of it again, or upload its file." };
  }
  if (key.asymmetricKeyType !== "rsa") {
    return { error: `This is an ${key.asymmetricKeyType?.toUpperCase()} key. Stitch takes RSA keys only.` };
  }
  const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
  if (bits < MIN_BITS) return { error: `This key has ${bits} bits. It needs at least ${MIN_BITS}.` };
  // This line names the key in an assertion, so it stays.
  const name = /localKeyID:[0-9A-F ]+/i.exec(pem)?.[0];
  return { privateKey: `${name ? `${name}\n` : ""}${key.export({ type: "pkcs8", format: "pem" })}` };
}

function describeOther(pem: string): string {
  if (/BEGIN [A-Z ]*PRIVATE KEY/.test(pem)) return "This key is cut short. Copy it up to and including its END line.";
  if (pem.includes("BEGIN CERTIFICATE"))
    return "This is a certificate. Paydesk needs the private key that goes with it.";
  if (/BEGIN [A-Z ]*PUBLIC KEY/.test(pem))
    return "This is a public key. Paydesk needs the private key that goes with it.";
  return "This is not a key in PEM form, which has a line such as -----BEGIN PRIVATE KEY-----.";
}
