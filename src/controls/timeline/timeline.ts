import { make, partOf, setAttributes, setText } from '../../elements/dom.js';
import type { MediaCtrl } from '../../elements/media-ctrl/media-ctrl.js';
import { clockTime, spokenTime } from '../format.js';
import type { Labels } from '../labels.js';

/** Half the width of the slider's own, invisible thumb: how far the slider overhangs the drawn track. */
const OVERHANG = 8;
const DRIFT_MS = 60;
/** In steps of about a pixel, so that long media asks for no frames in which nothing would move. */
const SWEEP_TIMING = { fill: 'both', easing: 'steps(1000)' } as const;

const sweeps = new WeakMap<Element, Animation>();

/** The timeline: a native slider for input and assistive technology, over a drawn track. */
export class Timeline {
  readonly #slider = make<HTMLInputElement>('input', { class: 'position', type: 'range', step: 'any' });
  readonly #ranges = make('div');
  readonly row = make(
    'div',
    { part: 'timeline-row' },
    make(
      'div',
      { part: 'timeline' },
      make(
        'div',
        { part: 'track' },
        make('div', { class: 'window' }, this.#ranges, make('div', { part: 'played', class: 'sweep' })),
        make('div', { class: 'sweep' }, make('div', { part: 'thumb' })),
      ),
      this.#slider,
      make('div', { part: 'hover-time', 'aria-hidden': 'true' }),
    ),
    make('div', { part: 'time' }),
  );
  #media?: MediaCtrl;
  #shownTime?: string;
  #start = 0;
  #end = 0;
  #drag?: { moves: number; resume?: boolean };

  constructor() {
    for (const type of ['input', 'keydown', 'pointerdown', 'pointermove']) this.#slider.addEventListener(type, this);
  }

  /** A `tick` of playback redraws only when a new second has begun. */
  update(media: MediaCtrl | undefined, labels: Labels, language: string, tick?: boolean): void {
    if (this.#shownTime === (this.#shownTime = clockTime(media?.currentTime ?? 0)) && tick) return this.#sweep(media);
    this.#media = media;
    const slider = this.#slider;
    const { currentTime = 0, duration = NaN, seekable, buffered, paused, seeking } = media ?? {};
    const canSeek = media?.can('seek');
    const live = duration === Infinity;
    const end = live ? canSeek && seekable!.end(seekable!.length - 1) : duration;
    this.#start = live && canSeek ? seekable!.start(0) : 0;
    this.#end = (end !== Infinity && end) || 0;

    setAttributes(slider, { 'aria-label': labels.timeline, disabled: !canSeek });
    // A screen reader speaks every change of a focused slider, so the mere passing of time is not one.
    if (paused || seeking || !slider.matches(':focus')) {
      const valueText =
        !!media?.readyState &&
        labels.timeValue
          .replace('{time}', spokenTime(currentTime, language))
          .replace('{length}', live ? labels.live : spokenTime(duration, language));
      setAttributes(slider, { min: this.#start, max: this.#end, 'aria-valuetext': valueText });
      if (!this.#drag) slider.valueAsNumber = currentTime;
    }
    setText(
      partOf(this.row, 'time'),
      `${clockTime(currentTime, this.#end)} / ${live ? labels.live : clockTime(duration)}`,
    );

    const ranges = this.#ranges;
    const count = this.#end && buffered!.length;
    while (ranges.children[count]) ranges.lastChild!.remove();
    for (let index = 0; index < count; index++) {
      const [left, right] = [this.#fraction(buffered!.start(index)), 1 - this.#fraction(buffered!.end(index))];
      const range = ranges.children[index] ?? ranges.appendChild(make('div', { part: 'buffered' }));
      setAttributes(range, { style: `inset:0 ${right * 100}% 0 ${left * 100}%` });
    }
    this.#sweep(media);
  }

  /** The compositor moves the played part and the thumb between updates: smooth, with no frame callbacks. */
  #sweep(media?: MediaCtrl): void {
    const length = (this.#end - this.#start) * 1000;
    const time = this.#fraction(media?.currentTime ?? 0) * length;
    const moving =
      media?.isPlaying() && media.readyState > 2 && !media.seeking && !matchMedia('(prefers-reduced-motion)').matches;
    for (const element of this.row.querySelectorAll('.sweep')) {
      let sweep = sweeps.get(element);
      if (!length) {
        sweep?.cancel();
        continue;
      }
      if (!sweep) sweeps.set(element, (sweep = element.animate({ translate: ['-100%', '0%'] }, SWEEP_TIMING)));
      const inStep =
        sweep.playState === 'running' &&
        sweep.playbackRate === media!.playbackRate &&
        sweep.effect!.getTiming().duration === length &&
        Math.abs((sweep.currentTime as number) - time) < DRIFT_MS;
      if (moving && inStep) continue;
      sweep.effect!.updateTiming({ duration: length });
      sweep.playbackRate = media!.playbackRate;
      sweep.pause();
      sweep.currentTime = time;
      if (moving && time < length) sweep.play();
    }
  }

  handleEvent(event: Event): void {
    const slider = this.#slider;
    const media = this.#media;
    if (!media || slider.disabled) return;
    if (event.type === 'keydown') {
      // The keys that the slider handles itself count from its value, which stands still while it has focus.
      slider.valueAsNumber = media.currentTime;
    } else if (event.type === 'input') {
      // A click only seeks. A drag also pauses, or playback would run away from under the pointer.
      if (this.#drag && this.#drag.moves++ && media.isPlaying()) this.#drag.resume = media.pause();
      media.currentTime = slider.valueAsNumber;
    } else {
      const { left, width } = slider.getBoundingClientRect();
      const x = ((event as PointerEvent).clientX - left - OVERHANG) / (width - 2 * OVERHANG);
      const fraction = Math.max(0, Math.min(x, 1));
      const time = this.#start + fraction * (this.#end - this.#start);
      const hoverTime = partOf(this.row, 'hover-time');
      hoverTime.textContent = clockTime(time, this.#end);
      hoverTime.style.cssText = `--_at:${fraction * 100}%`;
      if (event.type !== 'pointerdown' || (event as PointerEvent).button) return;
      this.#beginDrag(media, slider);
      // The slider ignores a press on its own thumb, and on iOS one anywhere else.
      media.currentTime = time;
    }
  }

  #beginDrag(media: MediaCtrl, slider: HTMLInputElement): void {
    const drag: { moves: number; resume?: boolean } = (this.#drag = { moves: 0 });
    const released = new AbortController();
    const release = (): void => {
      released.abort();
      this.#drag = undefined;
      if (!drag.resume) return;
      void media.play();
      // At the end `play()` starts over, but a viewer who dragged there wants the end.
      if (slider.valueAsNumber >= media.duration - 0.001) media.seek(0, 'end');
    };
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, release, released);
  }

  #fraction(time: number): number {
    return Math.max(0, Math.min((time - this.#start) / (this.#end - this.#start), 1));
  }
}
