import type { FromWorker } from '../messages.js';

export function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}
