import { speaksOnlyAfterGesture } from './quirks.js';

type Player = Element & { readonly descriptions: boolean };

const waiting = new WeakSet<Player>();

/**
 * Unlocks speech synthesis with an empty utterance, in the first click or key press after which descriptions are on.
 * Their extension cannot do this, as its code arrives after the click that turns it on.
 */
export function unlockSpeechAtGesture(player: Player): void {
  if (!speaksOnlyAfterGesture() || waiting.has(player)) return;
  waiting.add(player);
  // The document must not keep a removed player alive.
  listen(player.ownerDocument, new WeakRef(player));
}

function listen(document: Document, player: WeakRef<Player>): void {
  const done = new AbortController();
  const unlock = ({ isTrusted }: Event): void => {
    const isOn = player.deref()?.descriptions;
    if (!isTrusted || isOn === false) return;
    done.abort();
    if (isOn) speechSynthesis.speak(new SpeechSynthesisUtterance(''));
  };
  for (const type of ['click', 'keydown']) document.addEventListener(type, unlock, { signal: done.signal });
}
