// What `media-ctrl/jsx` is in a React server component, whose imports never reach the browser.
export * from '../index.js';

console.warn(
  "media-ctrl/jsx was imported by a server component, which cannot register tags in the browser. Import it in a file that begins with 'use client', or use the components of media-ctrl/react.",
);
