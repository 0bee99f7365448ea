/** Gives an object that fills with the milestones of the page's next load, in ms from its first request. */
export async function watchNetwork(page) {
  const session = await page.createCDPSession();
  const milestones = { codeArrived: 0 };
  const types = new Map();
  let start;
  const since = (timestamp) => (timestamp - (start ??= timestamp)) * 1000;
  session.on('Network.requestWillBeSent', ({ requestId, type, request, timestamp }) => {
    const time = since(timestamp);
    if (!request.url.startsWith('data:')) types.set(requestId, type);
    if (types.get(requestId) === 'Media') milestones.mediaAsked ??= time;
  });
  session.on('Network.loadingFinished', ({ requestId, timestamp }) => {
    const type = types.get(requestId);
    if (type === 'Document') milestones.pageArrived = since(timestamp);
    if (type === 'Script') milestones.codeArrived = since(timestamp);
  });
  await session.send('Network.enable');
  return milestones;
}
