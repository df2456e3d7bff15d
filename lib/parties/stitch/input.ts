import { z } from "zod";
import { PAYEE_BANK_IDS, whyNoPayee } from "@/lib/base/banks";
import { invalidField } from "@/lib/base/errors";
import { textOf } from "@/lib/base/files/text";
import { line, optional } from "@/lib/base/input/fields";
import { MAX_FILE_BYTES } from "@/lib/engine/connections/limits";
import { bankAccountFields } from "@/lib/parties/beneficiaries/account";
import type { Credentials } from "@/lib/providers/stitch/client";
import { type CredentialsFile, readCredentialsFile } from "@/lib/providers/stitch/credentials-file";
import { readPrivateKey } from "@/lib/providers/stitch/private-key";

const payeeBank = bankAccountFields.shape.bank.pipe(
  z.enum(PAYEE_BANK_IDS, {
    error: ({ input }) => `${whyNoPayee(String(input))} Choose another account, or a merchant ID.`,
  }),
);

export const payee = z
  .discriminatedUnion(
    "kind",
    [
      bankAccountFields.extend({ kind: z.literal("account"), bank: payeeBank }),
      z.object({ kind: z.literal("merchant"), merchantId: line("a merchant ID", 200) }),
    ],
    "Choose where payments go.",
  )
  .transform(({ kind: _, ...rest }) => rest);

const TOO_LARGE = `This is over ${MAX_FILE_BYTES / 1024} KB, so it is not what Stitch issued.`;
const upload = optional(
  z.instanceof(Blob, { error: "Choose a file." }).refine((file) => file.size <= MAX_FILE_BYTES, TOO_LARGE),
);

/** The part of a form that says who the client is, and how it proves that. */
export const credentialFields = z.object({
  source: z.enum(["file", "typed"], "Choose to upload a file or to type the values.").default("typed"),
  method: z.enum(["secret", "key"], "Choose a client secret or a private key.").default("secret"),
  file: upload,
  clientId: optional(line("a client ID", 200)),
  clientSecret: optional(line("a client secret", 1000)),
  privateKey: optional(z.string("Paste the key as text.").max(MAX_FILE_BYTES, TOO_LARGE)),
  keyFile: upload,
});

type Fields = z.output<typeof credentialFields>;

interface Entered extends Omit<CredentialsFile, "clientSecret"> {
  credentials: Credentials;
  /** The fields to mark when the client, or its secret or key, is refused. */
  blame: { client: string; credentials: string };
}

/** What the form and its files say. `knownId` stands in for a client ID that is not typed. */
export async function readCredentials(input: Fields, knownId?: string): Promise<Entered> {
  const client = input.source === "file" ? "file" : "clientId";
  const { clientSecret: filed, ...facts }: CredentialsFile =
    input.source === "file" ? await readFile(input.file) : { clientId: input.clientId ?? knownId ?? "" };
  if (facts.clientId === "") throw invalidField(client, "Enter a client ID.");
  if (!/^[!-~]{1,200}$/.test(facts.clientId)) {
    throw invalidField(client, "A client ID has no spaces or special letters. Copy it again from Stitch.");
  }

  if (input.method === "key") {
    const field = input.keyFile ? "keyFile" : "privateKey";
    const pem = input.keyFile ? await contentOf(input.keyFile) : input.privateKey;
    if (pem === undefined) throw invalidField(field, "Paste the private key, or choose its file.");
    const credentials = readPrivateKey(pem);
    if ("error" in credentials) throw invalidField(field, credentials.error);
    return { ...facts, credentials, blame: { client, credentials: field } };
  }

  const clientSecret = input.clientSecret ?? filed;
  if (!clientSecret) {
    const advice = input.source === "file" ? "The file holds no secret. Enter it here." : "Enter the client secret.";
    throw invalidField("clientSecret", advice);
  }
  const blame = { client, credentials: input.clientSecret ? "clientSecret" : "file" };
  return { ...facts, credentials: { clientSecret }, blame };
}

async function readFile(file: Blob | undefined): Promise<CredentialsFile> {
  if (!file) throw invalidField("file", "Choose the credentials file.");
  const read = readCredentialsFile(await contentOf(file));
  if ("error" in read) throw invalidField("file", read.error);
  return { ...read, redirectUrls: read.redirectUrls?.filter((url) => /^[!-~]+$/.test(url)) };
}

async function contentOf(file: Blob): Promise<string> {
  return textOf(new Uint8Array(await file.arrayBuffer()));
}
