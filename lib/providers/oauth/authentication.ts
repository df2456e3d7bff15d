import { createPrivateKey, type KeyObject } from "node:crypto";
import { importPKCS8 } from "jose";
import * as oauth from "openid-client";
import { ProviderError } from "../errors";
import type { OAuthClient } from "./client";

const SHORTEST_KEY_BITS = 2048;

/** The RSA key in a PEM text (PKCS#8 or PKCS#1), or null if it holds none that can sign an assertion. */
function readPrivateKey(pem: string): KeyObject | null {
  try {
    const key = createPrivateKey(pem);
    const bits = key.asymmetricKeyDetails?.modulusLength ?? 0;
    return key.asymmetricKeyType === "rsa" && bits >= SHORTEST_KEY_BITS ? key : null;
  } catch {
    return null;
  }
}

export async function clientAuth({ authentication, clientId, tokenEndpoint }: OAuthClient): Promise<oauth.ClientAuth> {
  switch (authentication.method) {
    case "body":
      return oauth.ClientSecretPost(authentication.clientSecret);
    case "basic": {
      // openid-client also escapes `-`, `_` and `.`, which a server that does not decode the pair then misreads.
      const pair = [clientId, authentication.clientSecret].map(encodeURIComponent).join(":");
      return (_server, _client, _body, headers) => headers.set("authorization", `Basic ${btoa(pair)}`);
    }
    case "private_key_jwt": {
      const pkcs8 = readPrivateKey(authentication.privateKey)?.export({ type: "pkcs8", format: "pem" });
      if (!pkcs8) {
        const message = `The private key is not an unencrypted RSA key of at least ${SHORTEST_KEY_BITS} bits.`;
        throw new ProviderError("retry", "invalid_client", message);
      }
      const key = await importPKCS8(pkcs8.toString(), authentication.algorithm ?? "RS256");
      return oauth.PrivateKeyJwt(
        { key, kid: authentication.keyId },
        {
          [oauth.modifyAssertion]: (_header, claims) => {
            claims.aud = tokenEndpoint;
          },
        },
      );
    }
  }
}
