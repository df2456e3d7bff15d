import type { SampleTools } from "./step";

export async function addSampleCollections(_tools: SampleTools): Promise<void> {}
