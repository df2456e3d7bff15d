import { z } from "zod";

const env = z
  .object({
    SANDBOX_PORT: z.coerce.number().int().positive(),
    SANDBOX_DATA_DIR: z.string().min(1),
    SANDBOX_SMTP_PORT: z.coerce.number().int().positive().optional(),
    /** The one client of the sign-in server. Without these, there is no sign-in server. */
    SANDBOX_SIGN_IN_SECRET: z.string().optional(),
    SANDBOX_SIGN_IN_REDIRECT: z.url().optional(),
  })
  .parse(process.env);

export const config = {
  port: env.SANDBOX_PORT,
  url: `http://127.0.0.1:${env.SANDBOX_PORT}`,
  smtpPort: env.SANDBOX_SMTP_PORT,
  dataDir: env.SANDBOX_DATA_DIR,
  signIn:
    env.SANDBOX_SIGN_IN_SECRET && env.SANDBOX_SIGN_IN_REDIRECT
      ? { secret: env.SANDBOX_SIGN_IN_SECRET, redirectUri: env.SANDBOX_SIGN_IN_REDIRECT }
      : null,
};

/** The sandbox calls nothing beyond this machine. */
export function isLoopback(url: string): boolean {
  const parsed = URL.parse(url);
  return (
    parsed !== null &&
    /^https?:$/.test(parsed.protocol) &&
    ["localhost", "127.0.0.1", "[::1]"].includes(parsed.hostname)
  );
}
