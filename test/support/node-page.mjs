// The little of a page that the modules for requests touch.
const page = new EventTarget();
globalThis.document = Object.assign(new EventTarget(), { baseURI: 'https://page.test/' });
globalThis.location = new URL(document.baseURI);
globalThis.addEventListener = page.addEventListener.bind(page);
globalThis.removeEventListener = page.removeEventListener.bind(page);
globalThis.dispatchEvent = page.dispatchEvent.bind(page);

/** For fast-check. `SEED=n` tries other cases. */
export const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: 200 };
