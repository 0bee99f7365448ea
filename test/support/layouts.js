import { fixture } from '@open-wc/testing';
import '../../dist/controls.js';
import { media, until } from './harness.js';

export const LAYOUTS = ['video-site', 'podcast', 'review-station'];

/** One of the files that the package ships, in a box of that style, with its media loaded. */
export async function openLayout(name, style = 'width: 640px') {
  const [markup, styles] = await Promise.all(
    // Past the runner, which would add its own script to a page.
    ['html', 'css'].map(async (type) => (await fetch(`/shipped/layouts/${name}.${type}`)).text()),
  );
  const located = markup.replace('talk.mp4', media('long.mp4')).replace('talk.mp3', media('tone.mp3'));
  const box = await fixture(`<div style="${style}"><style>${styles}</style>${located}</div>`);
  const element = box.querySelector('media-ctrl');
  await until(() => element.readyState);
  const tags = [...box.querySelectorAll('*')].filter(({ localName }) => localName.startsWith('media-ctrl-'));
  await Promise.all(tags.map((tag) => tag.updateComplete));
  return { box, element, tags, button: (action) => box.querySelector(`[action=${action}]`) };
}
