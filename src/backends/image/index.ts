import type { Backend } from '../../player/backend.js';

export const imageBackend: Backend = {
  name: 'image',
  priority: -1,
  canPlay: ({ type, extension, head, stream }) =>
    /^image\//.test(type) || /^(gif|a?png|jpe?g|jfif|jxl|webp|avifs?|svg|bmp|ico)$/.test(extension)
      ? 'probably'
      : head || stream
        ? ''
        : 'maybe',
  open: async (context) => (await import('./open-image.js')).openImage(context),
};
