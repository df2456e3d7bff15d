export async function addSampleEndpoints(_tools: unknown): Promise<void> {}
