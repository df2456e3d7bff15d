import type { SampleTools } from "./step";

export async function addSampleVault(_tools: SampleTools): Promise<void> {}
