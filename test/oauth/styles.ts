const DAY = 86_400;

/** Each guide's way with tokens, as settings for the test server. Times are in seconds. */
export const STYLES = {
  "Stitch by secret": { method: "body", access: 900, refresh: 365 * DAY, rotates: true },
  "Stitch by assertion": { method: "private_key_jwt", access: 900, refresh: 365 * DAY, rotates: true },
  JobRad: { method: "body", access: 3600, rotates: true },
  "JobRad without rotation": { method: "body", access: 3600, rotates: false, omitsRefreshToken: true },
  "JobRad without refresh tokens": { method: "body", access: 3600, noRefreshToken: true },
  Candis: { method: "basic", access: 14 * DAY, refresh: 180 * DAY, limit: 400 * DAY, rotates: true, statesLife: true },
  "UAE Open Finance": { method: "private_key_jwt", algorithm: "PS256", access: 600, limit: 90 * DAY, rotates: false },
};

/** What Paydesk is told of a grant's life, where the token endpoint does not say. */
export function lifetimeOf(style) {
  if (style.statesLife) return {};
  return { slidingSeconds: style.refresh, endsAt: style.limit && new Date(Date.now() + style.limit * 1000) };
}
