import { noticesAudioLate, playsAudio } from '../../video/quirks.js';
import { FilePlayback } from '../native/file-playback.js';

/** No event tells that the last of an element's `<source>` children has failed, if that was before we listened. */
const FAILURE_POLL_MS = 100;
const AUDIO_POLLS = 10;
const AUDIO_POLL_MS = 20;
const ROUNDING_SECONDS = 0.001;

/** A file in the page's own `<video>` or `<audio>`, which may be loading, playing or broken already. */
export class TakenFile extends FilePlayback {
  readonly followsFragment = true;

  get isUnderWay(): boolean {
    const { currentTime, paused } = this.picture;
    const start = this.context.source.fragment?.start ?? 0;
    return !paused || Math.abs(currentTime - start) > ROUNDING_SECONDS;
  }

  override async open(): Promise<this> {
    if (this.picture.error) throw this.error();
    await this.whileLoading(this.#readyUnlessSourceless());
    await this.#waitForAudioCount();
    // To read a station's header would count as a second listener.
    return this.duration === Infinity && !this.width ? this : this.examine();
  }

  /** The page's element keeps its URL, so a copy of the file is for the `native` backend to play. */
  protected override hold(): Promise<void> {
    return Promise.reject(new Error('The server ignores Range requests.'));
  }

  /** Or a file that has only just loaded would have its header read, in a second request. */
  async #waitForAudioCount(): Promise<void> {
    const { picture } = this;
    for (let look = 0; look < AUDIO_POLLS && noticesAudioLate(picture) && !playsAudio(picture); look++) {
      await new Promise((resolve) => setTimeout(resolve, AUDIO_POLL_MS));
    }
  }

  #readyUnlessSourceless(): Promise<unknown> {
    const { picture } = this;
    let poll: ReturnType<typeof setInterval>;
    const sourceless = new Promise((_, reject) => {
      poll = setInterval(() => {
        if (picture.networkState === picture.NETWORK_NO_SOURCE) reject(this.error());
      }, FAILURE_POLL_MS);
    });
    return Promise.race([this.ready(), sourceless]).finally(() => clearInterval(poll));
  }
}
