import type { NextConfig } from "next";

const config: NextConfig = {
  poweredByHeader: false,
  // `npm test` checks types; doing it again would only slow down `npm start`.
  typescript: { ignoreBuildErrors: true },
  experimental: { authInterrupts: true },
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
