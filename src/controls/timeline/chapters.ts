import { css, html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import { chapterAt, chaptersOf, type Chapter } from '../chapter-list.js';

import { fractionAt, spanOf, type Span } from './span.js';

const GAP_PX = 3;
/** Chapters that begin closer together than this share a gap, or hundreds of them would leave no track. */
const NARROWEST_SHARE = 0.015;
/** Of chapters that begin within about a pixel, only the first is drawn, as thousands of elements would block the page. */
const PIXEL_SHARE = 0.002;

const styles = css`
  /* The window inherits the track's background, even a page's, so that its mask cuts the gaps but not the thumb. */
  [part='track']:has([part='chapter']) {
    --_restyle-chapters: 1;
    background-clip: text !important;
  }

  [part='track']:has([part='chapter']) .window {
    background: inherit;
    background-clip: border-box;
  }

  [part='timeline']:has(.position:is(:hover, :active)) {
    --_restyle-pointed: 1;
  }

  [part='timeline']:has(.position:is(:hover, :active)) .pointed {
    background: var(--_groove);
    scale: 1 2;
  }

  .pointed-title {
    display: block;
    max-width: min(280px, 100cqw - 8px);
    padding-inline: 4px;
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
  }

  [part='chapter-title'] {
    display: none;
    margin-inline: 16px;
  }

  /* The title's own direction decides which end is truncated; the bar's decides its alignment. */
  [part='chapter-title'] bdi {
    display: block;
    width: fit-content;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  /* Only where the buttons leave room for it. */
  @container (width >= 720px) {
    .gap:has([part='chapter-title']) {
      flex: 1 1 0;
      margin-inline: 0;
      /* A title takes no room from the controls, and so does not move them. */
      contain: inline-size;
      overflow: clip;
    }

    [part='chapter-title'] {
      display: block;
    }
  }
`;

/** Divides a timeline into its chapters, and names them. */
export class Chapters implements ReactiveController {
  readonly #binding: Binding;
  #chapters: readonly Chapter[];

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#chapters = chaptersOf(binding.media);
    adopt(binding.host.renderRoot, styles);
    binding.host.addController(this);
  }

  hostUpdate(): void {
    this.#chapters = chaptersOf(this.#binding.media);
  }

  hostUpdated(): void {
    const { host, media } = this.#binding;
    const window = host.renderRoot.querySelector<HTMLElement>('.window');
    if (window) window.style.maskImage = maskWithGapsAt(this.#divisionsOf(spanOf(media)));
  }

  titleAt(time: number): string | undefined {
    return chapterAt(this.#chapters, time)?.title;
  }

  render(span: Span, pointedTime: number): TemplateResult[] {
    const pointed = chapterAt(this.#chapters, pointedTime);
    const pixelOf = ({ start }: Chapter): number => Math.floor(fractionAt(span, start) / PIXEL_SHARE);
    const isWide = ({ start, end }: Chapter): boolean => fractionAt(span, end) - fractionAt(span, start) >= PIXEL_SHARE;
    const drawn = this.#within(span).filter(
      (chapter, index, all) =>
        !index || chapter === pointed || isWide(chapter) || pixelOf(chapter) > pixelOf(all[index - 1]!),
    );
    return drawn.map((chapter) => {
      const inset = `inset:0 ${(1 - fractionAt(span, chapter.end)) * 100}% 0 ${fractionAt(span, chapter.start) * 100}%`;
      return html`<div part="chapter" class=${chapter === pointed ? 'pointed' : ''} .style=${inset}></div>`;
    });
  }

  renderTitle(time: number): TemplateResult | typeof nothing {
    const title = this.titleAt(time);
    return title ? html`<bdi class="pointed-title">${title}</bdi>` : nothing;
  }

  renderCurrentTitle(): TemplateResult | typeof nothing {
    const title = this.titleAt(this.#binding.media?.currentTime ?? 0);
    return title ? html`<div part="chapter-title"><bdi>${title}</bdi></div>` : nothing;
  }

  #within(span: Span): Chapter[] {
    return this.#chapters.filter(({ start, end }) => start < span.end && end > span.start);
  }

  /** As fractions of the track. */
  #divisionsOf(span: Span): number[] {
    const edges = this.#within(span).flatMap(({ start, end }) => [fractionAt(span, start), fractionAt(span, end)]);
    const divisions: number[] = [];
    for (const edge of edges.sort((a, b) => a - b)) {
      if (edge - (divisions.at(-1) ?? 0) >= NARROWEST_SHARE && 1 - edge >= NARROWEST_SHARE) divisions.push(edge);
    }
    return divisions;
  }
}

function maskWithGapsAt(fractions: readonly number[]): string {
  const stops = fractions.map(
    (at) => `#000 0 calc(${at * 100}% - ${GAP_PX / 2}px), #0000 0 calc(${at * 100}% + ${GAP_PX / 2}px)`,
  );
  return stops.length ? `linear-gradient(to right, ${stops.join()}, #000 0)` : '';
}
