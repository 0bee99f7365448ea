import type { Alternative, Choices, Extension, ExtensionContext, MediaCtrl } from '../../core.js';
import { nextTask } from '../../util/delay.js';
import { qualitySourcesIn, type QualitySource } from '../../util/quality-sources.js';

/** Offers the `<source data-quality>` children of the player, or of its playlist's item, as the choices of quality. */
export const qualities: Extension = (player, context) => {
  const switcher = new QualitySwitcher(player, context);
  return {
    sources: (asked) => switcher.beginLoad(asked),
    choices: (kind) => (kind === 'quality' ? switcher.choices : undefined),
    // Deferred, as the player may be in the middle of a load's events.
    changed: () => queueMicrotask(() => switcher.follow()),
  };
};

/** Resolves a URL as `<source>` does. Gives `''` for a file or a stream. */
function urlOf(src: Alternative['src']): string {
  const isUrl = src instanceof URL || (typeof src === 'string' && src);
  return isUrl ? Object.assign(document.createElement('a'), { href: src }).href : '';
}

const has = (sources: readonly QualitySource[], name: unknown): name is string =>
  sources.some(({ quality }) => quality === name);

class QualitySwitcher {
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  /** All URLs known to belong to the media of this load. */
  #urls = new Set<string>();
  /** The source that has opened last in this load. */
  #playing?: QualitySource;
  /** The viewer's choice, until it has opened or failed. Only one that has opened becomes a preference. */
  #chosen?: string;
  /** The preferred quality that this load has already tried. */
  #triedPreference?: string;
  #switching?: Promise<boolean>;
  /** The first quality that failed since the last successful open. */
  #failure?: QualitySource & { readonly error: Error };
  /** The choices at the last `choiceschange`, as JSON. */
  #announced = 'null';

  constructor(player: MediaCtrl, context: ExtensionContext) {
    const { signal } = context;
    const follow = (): void => this.follow();
    this.#player = player;
    this.#context = context;
    player.addEventListener('propertychange', () => queueMicrotask(follow), { signal });
    const observer = new MutationObserver(follow);
    observer.observe(player, { childList: true, subtree: true, attributeFilter: ['src', 'data-quality'] });
    signal.addEventListener('abort', () => {
      observer.disconnect();
      this.#announce();
    });
  }

  get choices(): Choices | undefined {
    const player = this.#player;
    const sources = this.#sources;
    const playing = player.readyState ? this.#playingOf(sources)?.quality : undefined;
    // A stream that has no `data-quality` offers its own renditions.
    if (!sources.length || (!playing && ['hls', 'dash'].includes(player.activeBackend!))) return undefined;
    const expected = player.readyState ? playing : this.#firstQuality(sources, urlOf(player.src));
    return {
      options: [...new Set(sources.map(({ quality }) => quality))].map((id) => ({ id, label: id })),
      selected: [this.#chosen, expected].find((name) => has(sources, name)) ?? '',
      select: (id) => this.#select(id),
    };
  }

  /** Puts the wanted quality first, so that no other is fetched. */
  beginLoad(asked: readonly Alternative[]): Alternative[] | undefined {
    const urls = asked.map(({ src }) => urlOf(src));
    const sources = this.#sourcesOf(urls);
    const { quality: preference } = this.#player.preferences;
    this.#urls = new Set(sources.length ? [...urls, ...sources.map(({ src }) => src)] : []);
    this.#playing = this.#switching = this.#failure = undefined;
    this.#triedPreference = has(sources, preference) ? preference : undefined;
    if (!sources.length) return undefined;
    const ranked = this.#rank(sources, [this.#firstQuality(sources, urls[0]!)]);
    const others = asked.filter((_, index) => !sources.some(({ src }) => src === urls[index]));
    // As on `<video>`, a `<source>` that is written first is tried first, unless the viewer wants a quality.
    const leads = !this.#player.src && others[0] === asked[0] && !this.#wantedOf(sources);
    return leads ? [...others, ...ranked] : [...ranked, ...others];
  }

  /** To be called when the media, the sources or the preferences may have changed. */
  follow(): void {
    if (this.#context.signal.aborted) return;
    const sources = this.#sources;
    if (this.#player.readyState && !this.#switching) {
      for (const { src } of sources) this.#urls.add(src);
      this.#followMedia(sources);
    }
    this.#announce();
  }

  /** The qualities of the media that is loaded, or that waits for its load to begin. */
  get #sources(): QualitySource[] {
    const { src, currentSrc, srcObject } = this.#player;
    if (this.#context.signal.aborted || srcObject) return [];
    if (!this.#isWaiting) return this.#sourcesOf([currentSrc, ...this.#urls]);
    return this.#sourcesOf(src ? [urlOf(src)] : qualitySourcesIn(this.#player).map((source) => source.src));
  }

  /** The load has not begun, as with `preload="none"`. */
  get #isWaiting(): boolean {
    const { readyState, networkState, error } = this.#player;
    return !readyState && !error && networkState === HTMLMediaElement.NETWORK_IDLE;
  }

  /** The qualities of the media with one of these URLs. Empty if the page loaded other media than its children. */
  #sourcesOf(urls: readonly string[]): QualitySource[] {
    const item = this.#player.playlist?.item;
    for (const parent of [item, this.#player]) {
      const sources = qualitySourcesIn(parent);
      const isItem = !!item && parent === item && urls.includes(item.href);
      if (sources.some(({ src }) => isItem || urls.includes(src))) return sources;
    }
    return [];
  }

  /** Falls back to `#playing`: `switchSource()` may have renewed the URL, which keeps the quality. */
  #playingOf(sources: readonly QualitySource[]): QualitySource | undefined {
    return sources.find(({ src }) => src === this.#player.currentSrc) ?? this.#playing;
  }

  #wantedOf(sources: readonly QualitySource[]): string | undefined {
    return [this.#chosen, this.#player.preferences.quality].find((name) => has(sources, name));
  }

  #firstQuality(sources: readonly QualitySource[], url: string): string {
    return this.#wantedOf(sources) ?? (sources.find(({ src }) => src === url) ?? sources[0]!).quality;
  }

  /** All formats of these qualities, and then the rest, for the player to fall back on. */
  #rank(sources: readonly QualitySource[], first: readonly (string | undefined)[]): Alternative[] {
    const ranked = new Set([...first.flatMap((name) => sources.filter(({ quality }) => quality === name)), ...sources]);
    return Array.from(ranked, (source) => ({
      ...source,
      failed: (error): void => void (this.#failure ??= { ...source, error }),
    }));
  }

  #select(id: string): void {
    const sources = this.#sources;
    if (!has(sources, id)) return;
    const isSelected = id === this.choices?.selected && !this.#player.error;
    this.#chosen = id;
    if (!isSelected && !this.#isWaiting) void this.#switchTo(id, sources);
    this.follow();
  }

  async #switchTo(quality: string, sources: readonly QualitySource[]): Promise<void> {
    this.#failure = undefined;
    const hasMedia = this.#player.readyState > 0;
    const switching = this.#player.switchSource(this.#rank(sources, [quality, this.#playing?.quality]));
    // Without media this starts a new load, which `follow()` waits for by itself.
    this.#switching = hasMedia ? switching : undefined;
    await switching;
    if (this.#switching !== switching) return;
    this.#switching = undefined;
    this.follow();
  }

  #followMedia(sources: readonly QualitySource[]): void {
    const player = this.#player;
    const playing = this.#playingOf(sources);
    const chosen = this.#chosen;
    this.#playing = playing;
    this.#chosen = undefined;
    this.#warnOfFailure();
    if (playing && chosen === playing.quality) player.preferences = { ...player.preferences, quality: chosen };
    if (!sources.length) return;

    const { quality: preference } = player.preferences;
    const isNewPreference = has(sources, preference) && preference !== this.#triedPreference;
    if (isNewPreference) this.#triedPreference = preference;
    if (isNewPreference && preference !== playing?.quality) {
      void this.#switchTo(preference, sources);
    } else if (playing && !has(sources, playing.quality)) {
      // The page has taken this quality away.
      this.#playing = undefined;
      void this.#switchTo(this.#firstQuality(sources, ''), sources);
    }
  }

  /** Warns of a failed quality, unless another format of the same quality plays. */
  #warnOfFailure(): void {
    const failure = this.#failure;
    // During playback, the failed source stays `currentSrc` until the next one has opened.
    if (!failure || failure.src === this.#player.currentSrc) return;
    this.#failure = undefined;
    if (failure.quality === this.#playing?.quality) return;
    this.#context.warn(`The quality ${failure.quality} could not be played. ${failure.error.message}`, 'not-readable');
  }

  /** Fires in a later task, so that a handler which selects again cannot hang the page. */
  #announce(): void {
    const choices = JSON.stringify(this.choices ?? null);
    if (choices === this.#announced) return;
    this.#announced = choices;
    void nextTask().then(() => this.#player.dispatchEvent(new Event('choiceschange')));
  }
}
