import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm test` checks types; doing it again would only slow down `npm start`.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    authInterrupts: true,
    // The body limit leaves room for the largest spreadsheet or statement, of 20 MB.
    serverActions: { bodySizeLimit: "21mb" },
    proxyClientMaxBodySize: "21mb",
    // With `agentRules`, this keeps `npm run dev` from writing an AGENTS.md into the checkout.
    agentUpgrade: false,
  },
  agentRules: false,
  // In its usual corner, the development badge covers the name of who is signed in.
  devIndicators: { position: "bottom-right" },
  // In development only. The sandbox's webhooks would drown the rest, and an action's arguments can be secrets.
  logging: { incomingRequests: { ignore: [/^\/api\/(health|live|reads|webhooks)/] }, serverFunctions: false },
  // These load native code, and files of their own, which cannot be bundled.
  serverExternalPackages: ["ssh2", "pdfkit"],
  // Streamed metadata leaves a page without its title for a moment at each live update.
  htmlLimitedBots: /.*/,
  turbopack: { root: import.meta.dirname },
  headers: async () => [
    {
      source: "/:path*",
      headers: [
        // For whatever is not a page. The proxy gives each page a policy of its own.
        {
          key: "content-security-policy",
          value:
            "default-src 'none'; style-src 'self'; font-src 'self'; img-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
        },
        // A browser heeds this over https alone.
        { key: "Strict-Transport-Security", value: "max-age=31536000; includeSubDomains" },
        { key: "Permissions-Policy", value: "camera=(), microphone=(), geolocation=(), usb=()" },
        { key: "Cross-Origin-Resource-Policy", value: "same-origin" },
        { key: "X-Frame-Options", value: "DENY" },
        { key: "X-Content-Type-Options", value: "nosniff" },
        // A customer's link is a secret, and must not travel to other sites as a referrer.
        { key: "Referrer-Policy", value: "same-origin" },
      ],
    },
    // Mail is read on other sites.
    { source: "/api/logos/:id", headers: [{ key: "Cross-Origin-Resource-Policy", value: "cross-origin" }] },
  ],
};

export default config;
