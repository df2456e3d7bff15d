export const PROVIDER_NAMES = { stitch: "Stitch", softycomp: "Softy Comp" } as const;

export type ProviderId = keyof typeof PROVIDER_NAMES;
