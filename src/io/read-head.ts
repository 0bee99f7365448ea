/** Reads up to `length` bytes, and then hangs up: a server that ignores `Range` would send the whole file. */
export async function readHead(response: Response, length: number): Promise<Uint8Array> {
  const head = new Uint8Array(length);
  const reader = response.body?.getReader();
  let filled = 0;
  while (reader && filled < length) {
    const { value } = await reader.read();
    if (!value) break;
    const wanted = value.subarray(0, length - filled);
    head.set(wanted, filled);
    filled += wanted.length;
  }
  await reader?.cancel();
  return head.subarray(0, filled);
}
