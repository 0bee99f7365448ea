import { SystemTrack } from './system-track.js';
import { isDrawn } from '../track-modes.js';
import { isTag } from '../../util/dom.js';

type SystemVideo = HTMLVideoElement & { webkitDisplayingFullscreen?: boolean };

/** The `:is()` keeps the selector valid on an iPhone. */
const fillsScreen = (video: SystemVideo): boolean =>
  !!video.webkitDisplayingFullscreen || video.matches(':is(:fullscreen)');

/** Native fullscreen, as on an iPhone, shows only the `<video>` and its own tracks. This copies ours to it meanwhile. */
export class SystemFullscreen {
  readonly #tracks: TextTrackList;
  readonly #changed: () => void;
  readonly #copies = new Map<TextTrack, SystemTrack>();
  #video?: HTMLVideoElement;

  /** `changed` is called when fullscreen begins or ends, or the viewer chooses a track in it. */
  constructor(root: ShadowRoot, tracks: TextTrackList, changed: () => void) {
    this.#tracks = tracks;
    this.#changed = changed;
    const begin = ({ target }: Event): void => {
      this.#begin(target as HTMLVideoElement);
      changed();
    };
    // The event does not bubble.
    root.addEventListener('webkitbeginfullscreen', begin, { capture: true });
    root.addEventListener('fullscreenchange', (event) => {
      if (isTag(event.target, 'video') && fillsScreen(event.target)) begin(event);
    });
    // This code loads with the first track, which may be after fullscreen has begun.
    const video = root.querySelector('video') ?? root.host.querySelector<SystemVideo>(':scope > video');
    if (video && fillsScreen(video)) this.#begin(video);
  }

  /** Whether the system draws the cues. */
  get isActive(): boolean {
    return !!this.#video;
  }

  /** Syncs the copies with the player's tracks and cues, shifted later by `delay` seconds. */
  update(delay: number): void {
    const video = this.#video;
    if (!video) return;
    const tracks = [...this.#tracks].filter(isDrawn);
    for (const [track, { element }] of this.#copies) {
      // A new load empties the `<video>`.
      if (tracks.includes(track) && element.parentNode === video) continue;
      element.remove();
      this.#copies.delete(track);
    }
    // The `change` event of a choice may not have fired yet.
    this.#passOnChoices();
    for (const track of tracks) {
      const copy = this.#copies.get(track) ?? new SystemTrack(track, video);
      this.#copies.set(track, copy);
      copy.followOriginal(delay);
    }
  }

  #begin(video: HTMLVideoElement): void {
    if (this.#video) return;
    this.#video = video;
    const ended = new AbortController();
    const { signal } = ended;
    const followChoice = (): void => {
      this.#passOnChoices();
      this.#changed();
    };
    const end = (): void => {
      ended.abort();
      this.#end();
    };
    video.textTracks.addEventListener('change', followChoice, { signal });
    // On the `<video>` itself, which a new load may have taken out of the shadow tree.
    video.addEventListener('webkitendfullscreen', end, { signal });
    video.addEventListener('fullscreenchange', () => fillsScreen(video) || end(), { signal });
  }

  #end(): void {
    this.#passOnChoices();
    for (const { element } of this.#copies.values()) element.remove();
    this.#copies.clear();
    this.#video = undefined;
    this.#changed();
  }

  #passOnChoices(): void {
    for (const copy of this.#copies.values()) copy.passOnChoice();
  }
}
