// Tells browsers apart, for the `quirks.ts` files alone. Nothing here runs at import, as the entries also load in Node.

export function isFirefox(): boolean {
  return 'mozHasAudio' in HTMLVideoElement.prototype;
}

export function isChromiumBefore(version: number): boolean {
  return parseInt(navigator.userAgent.split('Chrome/')[1]!) < version;
}

export function isWebKit(): boolean {
  return navigator.vendor.includes('Apple');
}

/** The WebKit of GNOME Web and of Linux apps, which plays through GStreamer and so has other faults than Safari. */
export function isWebKitGtk(): boolean {
  return isWebKit() && navigator.platform.includes('Linux');
}
