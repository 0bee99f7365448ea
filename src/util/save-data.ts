/** Whether the viewer has asked the browser to use little of the network. */
export const savesData = (): boolean => !!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
