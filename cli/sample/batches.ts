import type { SampleTools } from "./step";

export async function addSampleBatches(_tools: SampleTools): Promise<void> {}
