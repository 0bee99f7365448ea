// For faults that no feature test reveals.

export const isFirefox = (video: HTMLVideoElement): boolean => 'mozPaintedFrames' in video;

export const isWebKit = (): boolean => navigator.vendor.includes('Apple');

/** The WebKit of GNOME Web and of Linux apps, which plays through GStreamer and so has other faults than Safari. */
export const isWebKitGtk = (): boolean => isWebKit() && navigator.platform.includes('Linux');
