import { action } from 'storybook/actions';
import { ELEMENTS } from './manifest.js';

/** An event as plain data: its own fields, such as `reason`, and whether the page vetoed it. */
function describe(event) {
  const fields = Object.entries(event).filter(([name]) => name !== 'isTrusted');
  const plain = (value) => (value instanceof Error ? { kind: value.kind, message: value.message } : value);
  const data = Object.fromEntries(fields.map(([name, value]) => [name, plain(value)]));
  return event.cancelable ? { ...data, defaultPrevented: event.defaultPrevented } : data;
}

/** Logs each event of the manifest in the Actions panel, whichever story it comes from. */
export function logEventsAsActions() {
  for (const { tagName, events = [] } of Object.values(ELEMENTS)) {
    for (const { name } of events) {
      const log = action(name);
      document.addEventListener(name, (event) => {
        if (event.target.localName === tagName) log(describe(event));
      });
    }
  }
}
