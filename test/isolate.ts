import { randomSecret } from "@/cli/data-dir";

/** Whatever the environment says, this process and its children then reach nothing but these three. */
export function isolate({ databaseUrl, url, sandboxUrl }: Record<"databaseUrl" | "url" | "sandboxUrl", string>): void {
  for (const name of Object.keys(process.env)) if (/^(PAYDESK|SMTP|AUTH)_/.test(name)) delete process.env[name];
  Object.assign(process.env, {
    DATABASE_URL: databaseUrl,
    PAYDESK_URL: url,
    PAYDESK_SANDBOX_URL: sandboxUrl,
    STITCH_API_URL: sandboxUrl,
    STITCH_AUTH_URL: sandboxUrl,
    STITCH_TERMINALS_URL: sandboxUrl,
    SOFTYCOMP_TEST_URL: `${sandboxUrl}/SoftyCompBureauAPI`,
    SOFTYCOMP_LIVE_URL: `${sandboxUrl}/SoftyCompBureauAPI`,
    OIDC_ISSUER: `${sandboxUrl}/oidc`,
    OIDC_CLIENT_ID: "paydesk",
    OIDC_CLIENT_SECRET: randomSecret(),
  });
}
