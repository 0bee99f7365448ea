import { media, once, record } from '../../support/harness.js';
import { END } from './contract.js';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));
/** So slow that a real file does not reach its end unless it is sent there. */
const CRAWL = 1 / 16;

/** Gives the commands of the `Contract` to a real element. */
export class Driver {
  handlers = {};
  element = Object.assign(document.createElement('media-ctrl'), { controls: true, muted: true, playbackRate: CRAWL });
  log = record(this.element);
  #file;
  #loads = false;
  #pending = [];

  constructor(backend, file) {
    this.#file = file;
    this.element.backend = backend;
    this.move();
    for (const type of ['loaded', 'statechanged', 'play', 'pause', 'stop', 'finished', 'error']) {
      this.element.addEventListener(`media-${type}`, (event) => {
        const commands = this.handlers[type] ?? [];
        delete this.handlers[type];
        for (const [name, value] of commands) {
          if (name === 'veto') event.preventDefault();
          else this[name](value);
        }
      });
    }
  }

  load(good) {
    this.#loads = true;
    this.#pending.push(this.element.load(media(good ? this.#file : 'empty')));
  }

  play() {
    this.#pending.push(this.element.play());
  }

  pause() {
    this.element.pause();
  }

  stop() {
    this.element.stop();
  }

  seek(position) {
    this.element.seek(position);
  }

  step(frames) {
    if (this.element.tell() < END - 300) this.#pending.push(this.element.step(frames));
  }

  move() {
    document.body.append(this.element);
  }

  async remove() {
    const released = this.element.readyState && once(this.element, 'emptied');
    this.element.remove();
    await released;
    this.move();
  }

  async settle() {
    const { element } = this;
    const isBusy = () =>
      this.#pending.length || element.seeking || (this.#loads && !element.readyState && !element.error);
    do await Promise.all([...this.#pending.splice(0), nextTask()]);
    while (isBusy());
  }

  async end() {
    const { element } = this;
    if (!element.isPlaying()) return;
    const offered = once(element, 'media-stop');
    element.seek(100, 'end');
    element.playbackRate = 1;
    await offered;
    element.playbackRate = CRAWL;
  }
}
