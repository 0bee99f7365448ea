import cssText from 'assjs/src/global.css';
import type { Store } from 'assjs/src/renderer/renderer.js';
import { css } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Layer, LayerContext } from '../layers/layer.js';
import { Surface } from '../layers/surface.js';
import { fragmentsOf, linesOf, type AssEvent, type Script } from './dialogue.js';
import { Fonts } from './fonts.js';
import { renderLine, splitIntoWords, type RenderedLine, type Scaling } from './render-line.js';

/** Each text run, drawing and transform costs an element or an animation. More at once would stall the page. */
const MOST_PARTS = 1000;

const libraryStyles = { cssText };
const styles = css`
  .ASS-box {
    inset: 0;
  }

  .ASS-dialogue :has(> .sweep) {
    position: relative;
  }

  .ASS-dialogue .sweep {
    position: absolute;
    inset: 0;
    padding: inherit;
    clip-path: inset(100%);
  }

  .sweep::before {
    content: attr(data-sung);
  }
`;

interface ShownLine extends Partial<RenderedLine> {
  readonly layer: number;
  readonly parts: number;
  /** The time at which its last animation ends. */
  readonly settlesAt: number;
}

const LEFT_OUT: ShownLine = { layer: 0, parts: 0, settlesAt: -Infinity };

/** Draws the lines of a script that are due, with ASS.js. Animations never run: each `draw()` sets their time. */
export class AssLayer implements Layer {
  readonly #script: Script;
  readonly #context: LayerContext;
  readonly #surface: Surface;
  readonly #fonts: Fonts;
  readonly #box = document.createElement('div');
  readonly #shown = new Map<AssEvent, ShownLine>();
  #store!: Store;
  #scaling!: Scaling;
  #fontsVersion = -1;
  /** A time range in which no line starts or ends, valid while the script has that number of events. */
  #steady = { from: Infinity, to: Infinity, events: 0 };

  constructor(script: Script, context: LayerContext) {
    if (!CSS.supports('selector(&)')) throw new Error('The browser has no CSS nesting.');
    this.#script = script;
    this.#context = context;
    this.#surface = new Surface(context);
    this.#fonts = new Fonts(script, context);
    this.#box.className = 'ASS-box';
    this.#surface.element.append(this.#box);
    for (const style of [libraryStyles, styles]) adopt(this.#box, style);
  }

  draw(time: number): number {
    this.#fonts.update();
    const isResized = this.#surface.fit();
    // ASS.js avoids collisions only with lines that end later, so a backward seek needs a reset too.
    if (isResized || this.#fontsVersion !== this.#fonts.version || time < this.#steady.from) this.#reset();
    if (!this.#surface.height) return Infinity;
    const { from, to, events } = this.#steady;
    if (time < from || time >= to || events !== this.#script.events.length) this.#showLinesAt(time);
    let nextChange = this.#steady.to;
    for (const [{ start }, { animations = [], settlesAt }] of this.#shown) {
      for (const animation of animations) animation.currentTime = (time - start) * 1000;
      if (time < settlesAt) nextChange = time;
    }
    return nextChange;
  }

  remove(): void {
    for (const event of this.#shown.keys()) this.#hide(event);
    this.#fonts.release();
    this.#surface.remove();
  }

  #reset(): void {
    for (const event of this.#shown.keys()) this.#hide(event);
    this.#steady = { from: Infinity, to: Infinity, events: 0 };
    this.#fontsVersion = this.#fonts.version;
    const script = this.#script;
    const { width, height } = this.#surface;
    const scale = height / script.height;
    const box = this.#box;
    this.#store = { box, styles: script.styles, scriptRes: script, width, height, scale, sbas: true, space: {} };
    // The build renames ASS.js's custom properties with this prefix.
    for (const name of ['--_ass-scale', '--_ass-scale-stroke']) box.style.setProperty(name, `${scale}`);
    const videoPixel = script.height / (Number(script.info.LayoutResY) || this.#context.host.videoHeight);
    const scalesBorders = /^(yes|1)/i.test(script.info.ScaledBorderAndShadow);
    this.#scaling = { x: width / script.width / scale, border: scalesBorders ? 1 : videoPixel, blur: videoPixel };
  }

  #showLinesAt(time: number): void {
    const { events } = this.#script;
    const steady = { from: -Infinity, to: Infinity, events: events.length };
    const entering: AssEvent[] = [];
    for (const event of events) {
      const { start, end } = event;
      if (start <= time) steady.from = Math.max(steady.from, end <= time ? end : start);
      if (end > time) steady.to = Math.min(steady.to, start > time ? start : end);
      if (start <= time && time < end && !this.#shown.has(event)) entering.push(event);
    }
    this.#steady = steady;
    for (const event of this.#shown.keys()) if (event.end <= time) this.#hide(event);

    let room = [...this.#shown.values()].reduce((left, { parts }) => left - parts, MOST_PARTS);
    for (const event of entering.sort((a, b) => a.start - b.start || a.order - b.order)) {
      const line = this.#render(event, time, room);
      this.#shown.set(event, line);
      room -= line.parts;
    }
    const stack = [...this.#shown].sort(([a, ofA], [b, ofB]) => ofA.layer - ofB.layer || a.order - b.order);
    for (const [index, [, { element }]] of stack.entries()) if (element) element.style.zIndex = `${index}`;
  }

  #render(event: AssEvent, time: number, room: number): ShownLine {
    const dialogue = room > 0 ? this.#script.compile(event) : undefined;
    if (dialogue) splitIntoWords(dialogue);
    const parts = dialogue
      ? fragmentsOf(dialogue).reduce(
          (sum, { text, tag }) => sum + linesOf(text, dialogue).length * (1 + (tag.t?.length ?? 0)),
          1,
        )
      : Infinity;
    if (!dialogue || parts > room) {
      this.#context.warn(`has more than ${MOST_PARTS} parts on screen at once. The others are left out.`);
      return LEFT_OUT;
    }
    const { childElementCount } = this.#box;
    try {
      const familyOf = (name: string): string => this.#fonts.familyOf(name);
      const line = renderLine(dialogue, time, { store: this.#store, scaling: this.#scaling, familyOf });
      const ends = line.animations.map(({ effect }) => Number(effect!.getComputedTiming().endTime));
      return { ...line, layer: dialogue.layer, parts, settlesAt: event.start + Math.max(...ends) / 1000 };
    } catch {
      this.#box.children[childElementCount]?.remove();
      this.#context.warn('has a line with invalid tags, which is left out.');
      return LEFT_OUT;
    }
  }

  #hide(event: AssEvent): void {
    const { element, animations = [] } = this.#shown.get(event)!;
    for (const animation of animations) animation.cancel();
    element?.remove();
    this.#shown.delete(event);
  }
}
