import { isWebKit, isWebKitGtk } from '../util/browser.js';

/** On iOS, `SpeechSynthesis::speak()` drops every utterance until one has come within a gesture. An iPad poses as a Mac. */
export function speaksOnlyAfterGesture(): boolean {
  return isWebKit() && !isWebKitGtk();
}
