import type { SampleTools } from "./step";

export async function addSampleTerminals(_tools: SampleTools): Promise<void> {}
