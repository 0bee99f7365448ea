import { expect, fixture } from '@open-wc/testing';
import { media, newTag, once, playPast } from './harness.js';

/** A page of its own in a frame, with its own copy of the kit, which `start()` brings in. */
export async function openPage({ policy = '', origin = (path) => path } = {}) {
  const frame = await fixture('<iframe allow="microphone" width="500" height="300"></iframe>');
  frame.src = `/page?${new URLSearchParams({ policy })}`;
  await once(frame, 'load');
  const { contentWindow: window, contentDocument: document } = frame;
  const token = newTag();
  const violations = [];
  document.addEventListener('securitypolicyviolation', (event) =>
    violations.push(`${event.violatedDirective} ${event.blockedURI} ${event.sample}`),
  );
  // The test's own scripts go in through a policy of its own.
  const trusted = window.trustedTypes?.createPolicy('test', { createScriptURL: (url) => url });
  const run = (name) => {
    const script = Object.assign(document.createElement('script'), { type: 'module' });
    const url = origin(`/kit/${token}/${name}.js`);
    script.src = trusted?.createScriptURL(url) ?? url;
    return once(document.head.appendChild(script), 'load');
  };
  return {
    window,
    violations,
    run,
    add: (tag, properties) => document.body.appendChild(Object.assign(document.createElement(tag), properties)),
    fail: (files) => fetch(`/outage/${token}?${new URLSearchParams({ files })}`),
  };
}

/** A frame with no copy of the kit. */
export async function emptyFrame() {
  const frame = await fixture('<iframe width="600" height="500" allowfullscreen></iframe>');
  frame.srcdoc = '<!doctype html><body style="margin: 0">';
  await once(frame, 'load');
  return frame;
}

export async function playAndStep(element, file) {
  expect(await element.load(media(file)), element.error?.message).to.equal(true);
  await playPast(element, 50);
  expect(await element.step(), `${file} at ${element.tell()}`).to.equal(element.videoWidth > 0);
  return element.activeBackend;
}

export async function recordBriefly(page) {
  await page.run('recorder');
  const recorder = page.add('media-ctrl-recorder', { maxDuration: 200 });
  const changed = once(recorder, 'change');
  expect(await recorder.record(), recorder.error?.message).to.equal(true);
  await changed;
  return recorder;
}
