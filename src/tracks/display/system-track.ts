import { copyOfCue, followCue } from '../copy-cue.js';
import { createSourcelessTrack } from '../sourceless-track.js';
import { isForced, isShowing } from '../track-modes.js';

/** A copy of one of the player's tracks on the real `<video>`. It is a `<track>`, as only those can be removed again. */
export class SystemTrack {
  readonly element: HTMLTrackElement;
  readonly #original: TextTrack;
  /** A cue belongs to one track, so each has a copy. */
  readonly #cues = new Map<VTTCue, VTTCue>();
  #wasShowing = false;

  constructor(original: TextTrack, video: HTMLVideoElement) {
    this.#original = original;
    this.element = createSourcelessTrack(original.kind);
    this.#copyNames();
    video.append(this.element);
    // Browsers auto-select a track unless every track's mode has been set by script.
    this.element.track.mode = 'hidden';
  }

  /** Passes on what the viewer has chosen in the system's menu. Forced tracks are not in it. */
  passOnChoice(): void {
    const isChosen = isShowing(this.element.track);
    if (isChosen === this.#wasShowing || isForced(this.#original)) return;
    this.#wasShowing = isChosen;
    this.#original.mode = isChosen ? 'showing' : 'disabled';
  }

  followOriginal(delay: number): void {
    this.#copyNames();
    this.#wasShowing = isShowing(this.#original);
    this.element.track.mode = this.#wasShowing ? 'showing' : 'disabled';
    if (this.#wasShowing) this.#copyCues(delay);
  }

  #copyNames(): void {
    const { kind, label, language } = this.#original;
    for (const [name, value] of Object.entries({ kind, label, srclang: language })) {
      if (this.element.getAttribute(name) !== value) this.element.setAttribute(name, value);
    }
  }

  #copyCues(delay: number): void {
    const { track } = this.element;
    for (const [cue, copy] of this.#cues) {
      if (cue.track === this.#original) continue;
      if (copy.track) track.removeCue(copy);
      this.#cues.delete(cue);
    }
    for (const cue of [...(this.#original.cues ?? [])] as VTTCue[]) {
      const copy = this.#cues.get(cue) ?? copyOfCue(cue);
      this.#cues.set(cue, copy);
      followCue(copy, cue, delay);
      if (!copy.track) track.addCue(copy);
    }
  }
}
