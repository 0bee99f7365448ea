export async function offerText(..._: unknown[]): Promise<void> {}
