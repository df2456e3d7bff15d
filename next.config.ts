import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm test` checks types; doing it again would only slow down `npm start`.
  typescript: { ignoreBuildErrors: true },
  // The body limit leaves room for the largest spreadsheet or statement, of 20 MB.
  experimental: { authInterrupts: true, serverActions: { bodySizeLimit: "21mb" }, proxyClientMaxBodySize: "21mb" },
  // It loads optional native code, which cannot be bundled.
  serverExternalPackages: ["ssh2"],
  // Streamed metadata leaves a page without its title for a moment at each live update.
  htmlLimitedBots: /.*/,
  turbopack: { root: import.meta.dirname },
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Frame-Options", value: "DENY" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        // A customer's link is a secret, and must not travel to other sites as a referrer.
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
  ],
};

export default config;
