import type { DebitOrder } from "@/db/schema/softycomp";
import { seal, unseal } from "@/lib/secrets/seal";

// Whoever has this address can sign in the customer's name.

type Stored = Pick<DebitOrder, "sealedSigningUrl" | "signingUrl">;

export function storedSigningUrl(id: string, url: string): Stored {
  return { sealedSigningUrl: seal([id, "sealedSigningUrl"], url), signingUrl: null };
}

export function openSigningUrl({ id, sealedSigningUrl, signingUrl }: Stored & { id: string }): string | null {
  return sealedSigningUrl ? unseal([id, "sealedSigningUrl"], sealedSigningUrl) : signingUrl;
}
