import type { SampleTools } from "./step";

export async function addSampleVerifications(_tools: SampleTools): Promise<void> {}
