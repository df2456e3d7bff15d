import type { SampleTools } from "./step";

export async function addSampleRuns(_tools: SampleTools): Promise<void> {}
