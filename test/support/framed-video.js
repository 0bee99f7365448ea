const RELAYED = ['loadedmetadata', 'play', 'playing', 'pause', 'ended', 'seeking', 'seeked', 'timeupdate', 'error'];
const later = () => new Promise((resolve) => setTimeout(resolve));

/**
 * Stands in for the elements of video services, which need the network. Like YouTube's, it obeys a moment late, tells no
 * size, and has no `ended`, `seekable` or frames.
 */
class FramedVideo extends HTMLElement {
  #video = document.createElement('video');

  connectedCallback() {
    this.attachShadow({ mode: 'open' }).append(document.createElement('iframe'));
    for (const type of RELAYED) this.#video.addEventListener(type, () => this.dispatchEvent(new Event(type)));
    this.#video.src = this.getAttribute('src');
  }

  get error() {
    return this.#video.error && { code: 150, message: 'Refused' };
  }

  async play() {
    await later();
    await this.#video.play();
  }

  async pause() {
    await later();
    this.#video.pause();
  }

  static {
    for (const name of [
      'currentTime',
      'duration',
      'paused',
      'seeking',
      'readyState',
      'buffered',
      'volume',
      'muted',
      'playbackRate',
    ]) {
      Object.defineProperty(this.prototype, name, {
        get() {
          return this.#video[name];
        },
        set(value) {
          later().then(() => (this.#video[name] = value));
        },
      });
    }
  }
}

customElements.define('framed-video', FramedVideo);
