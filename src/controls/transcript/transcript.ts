import type { ReactiveController, TemplateResult } from 'lit';
import { delayOf } from '../../tracks/caption-delay.js';
import { inPreferredLanguage } from '../../tracks/track-modes.js';
import { bitmapTracks, CUES_CHANGED, wholeTracks } from '../../tracks/whole-tracks.js';
import { adopt } from '../../util/adopt.js';
import { descriptionsTrackOf } from '../../util/descriptions-track.js';
import type { Binding } from '../binding.js';
import { captionTracks, shownCaptions } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { Lazy } from '../lazy.js';
import { lockOf } from '../lock.js';
import { blockStyles } from './blocks.js';
import { Lines, startOf } from './lines.js';
import type { Search } from './search.js';

/** Auto-scroll pauses for this long after the viewer has scrolled. */
const HANDS_OFF_MS = 5000;
/** Redraws are batched, as the cues of a file or a stream arrive a few at a time. */
const BATCH_MS = 200;

/** Shows the cues of a player's current or default track and its descriptions, and keeps the one that is being spoken in view. */
export class Transcript implements ReactiveController {
  readonly #binding: Binding;
  readonly #lines = new Lines();
  readonly list = this.#lines.list;
  #track?: TextTrack;
  #descriptions?: TextTrack;
  #following?: AbortController;
  #current: HTMLElement[] = [];
  #timer?: ReturnType<typeof setTimeout>;
  /** The last known position. A change that we did not make is the viewer's doing, or that of the browser's find. */
  #scrollTop = 0;
  #scrolledAt = -Infinity;
  readonly #search: Lazy<Search>;
  /** A hit stays in view until the search ends or the viewer picks a line. */
  #showsHit = false;
  /** The focused line was clicked, not reached by keys. Space then plays and pauses, and does not seek back to it. */
  #wasClicked = false;

  constructor(binding: Binding) {
    const { host } = binding;
    this.#binding = binding;
    this.#search = new Lazy(binding, async () => {
      const { Search } = await import('./search.js');
      return new Search(binding, this.#lines.blocks, (line) => this.#showHit(line));
    });
    host.addController(this);
    adopt(host.renderRoot, blockStyles);
    binding.listen(['loadeddata'], (_, media) => media._preloadTracks());
    binding.media?._preloadTracks();
    binding.listen(['seeked'], () => this.#markCurrent());
    host.addEventListener('scroll', () => this.#noteScroll());
    this.list.addEventListener('click', (event) => this.#click(event));
    this.list.addEventListener('keydown', (event) => this.#press(event));
    this.list.addEventListener('focusin', ({ target }) => {
      this.#wasClicked = false;
      this.#lines.makeTabStop(target as HTMLElement);
    });
  }

  hostUpdate(): void {
    const { media, labels } = this.#binding;
    this.list.ariaLabel = labels.transcript ?? LATER_LABELS.transcript;
    this.#markLock();
    const track = media && this.#pickTrack(media);
    const descriptions = media?.can('descriptions') ? descriptionsTrackOf(media) : undefined;
    if (track !== this.#track || descriptions !== this.#descriptions) this.#follow(track, descriptions, media);
    // A track has its cues only while it is not disabled.
    for (const disabled of this.#tracks.filter(({ mode }) => mode === 'disabled')) {
      disabled.mode = 'hidden';
      this.#showSoon();
    }
  }

  /** The search's code loads when it is first wanted. */
  renderSearch(isWanted: boolean): TemplateResult | undefined {
    if (isWanted) return this.#search.want()?.render();
    this.#search.part?.find('');
    return undefined;
  }

  get #tracks(): TextTrack[] {
    return [this.#descriptions, this.#track].filter((track) => !!track);
  }

  /** Of both tracks, in order of time. */
  #cues(list: 'cues' | 'activeCues'): VTTCue[] {
    const cues = this.#tracks.flatMap((track) => [...(track[list] ?? [])] as VTTCue[]);
    return this.#descriptions ? cues.sort((a, b) => a.startTime - b.startTime) : cues;
  }

  #pickTrack(media: Controllable): TextTrack | undefined {
    const tracks = captionTracks(media).filter((track) => !bitmapTracks.has(track));
    const ofPage = Array.from(media.querySelectorAll<HTMLTrackElement>('track[default]'), ({ track }) => track);
    const known = [shownCaptions(media), this.#track, ...ofPage].find((track) => track && tracks.includes(track));
    return known ?? inPreferredLanguage(tracks, media) ?? tracks[0];
  }

  #follow(track: TextTrack | undefined, descriptions: TextTrack | undefined, media: Controllable | undefined): void {
    if (this.#track) wholeTracks.delete(this.#track);
    this.#following?.abort();
    this.#following = new AbortController();
    this.#track = track;
    this.#descriptions = descriptions;
    this.list.lang = track?.language ?? '';
    if (this.#tracks.length && media) {
      const { signal } = this.#following;
      if (track) wholeTracks.add(track);
      for (const each of this.#tracks) each.addEventListener('cuechange', () => this.#markCurrent(), { signal });
      media.textTracks.addEventListener(CUES_CHANGED, () => this.#showSoon(), { signal });
      // Makes the reader of embedded subtitles notice `wholeTracks`, and read the rest of the track.
      queueMicrotask(() => media.dispatchEvent(new Event('choiceschange')));
    }
    this.#show();
  }

  #showSoon(): void {
    this.#timer ??= setTimeout(() => this.#show(), this.list.firstChild ? BATCH_MS : 0);
  }

  #show(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    void this.#lines.show(this.#cues('cues')).then(() => {
      this.#search.part?.refresh();
      this.#markCurrent();
    });
  }

  #showHit(line?: HTMLElement): void {
    if (this.#showsHit) this.#scrolledAt = -Infinity;
    this.#showsHit = !!line;
    if (!line) return this.#markCurrent();
    this.#lines.makeTabStop(line);
    this.#scrollTo(line);
  }

  #markLock(): void {
    const { media } = this.#binding;
    this.#lines.lockAfter(lockOf(media), media ? delayOf(media) : 0);
  }

  #noteScroll(): void {
    const { scrollTop } = this.#binding.host;
    if (scrollTop !== this.#scrollTop) this.#scrolledAt = performance.now();
    this.#scrollTop = scrollTop;
  }

  #markCurrent(): void {
    const [before] = this.#current;
    const active = this.#cues('activeCues');
    const current = active.flatMap((cue) => this.#lines.lineOf(cue) ?? []);
    for (const line of new Set([...this.#current, ...current])) {
      line.part.toggle('current-line', current.includes(line));
      line.ariaCurrent = current.includes(line) ? 'true' : null;
    }
    this.#current = current;
    // With `locked-from="played"`, the lock advances with playback.
    this.#markLock();
    const [line] = current;
    if (!line || this.#showsHit) return;
    if (!this.list.matches(':focus-within')) this.#lines.makeTabStop(line);
    // The `scroll` event comes a frame late, and a refresh of the same line must not undo the viewer's scroll meanwhile.
    if (line === before) this.#noteScroll();
    if (performance.now() - this.#scrolledAt > HANDS_OFF_MS) this.#scrollTo(line);
  }

  /** `scrollIntoView()` would move the page too. */
  #scrollTo(line: HTMLElement): void {
    const { host } = this.#binding;
    this.#lines.blocks.reveal(line);
    // In a long list, a line's offset counts from its block. In a short one the block has no box, and so no offset.
    const top = line.offsetTop + line.parentElement!.offsetTop;
    // The search bar stays over the top of the text.
    const covered = this.list.previousElementSibling?.clientHeight ?? 0;
    host.scrollTo({ top: top + (line.offsetHeight - host.clientHeight - covered) / 2, behavior: 'instant' });
    this.#scrollTop = host.scrollTop;
  }

  #click(event: MouseEvent): void {
    // The end of a drag that selects text is a click too.
    const hasSelected = event.detail > 0 && !!this.list.ownerDocument.getSelection()?.toString();
    const line = (event.target as Element).closest('[part~=line]');
    this.#wasClicked = event.detail > 0;
    if (line && !hasSelected) this.#seekTo(line);
  }

  #press(event: KeyboardEvent): void {
    const line = event.target as HTMLElement;
    const { blocks } = this.#lines;
    const moves = { ArrowUp: blocks.before(line), ArrowDown: blocks.after(line), Home: blocks.first, End: blocks.last };
    if (event.key === 'Enter' || (event.key === ' ' && !this.#wasClicked)) this.#seekTo(line);
    else if (event.key in moves) this.#focus(moves[event.key as keyof typeof moves]);
    else return;
    event.preventDefault();
  }

  #focus(line?: HTMLElement): void {
    if (line) this.#lines.blocks.reveal(line);
    line?.focus();
  }

  #seekTo(line: Element): void {
    const cue = this.#lines.cueOf(line);
    const { media } = this.#binding;
    this.#scrolledAt = -Infinity;
    this.#showsHit = false;
    // Rounded up, so that the cue has begun.
    if (cue) media?.seek(Math.max(0, Math.ceil(startOf(cue, delayOf(media)) * 1000 - 0.001)));
  }
}
