import type { SampleTools } from "./step";

export async function addSampleCards(_tools: SampleTools): Promise<void> {}
