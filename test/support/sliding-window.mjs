import { liveFixture } from './endless-bodies.mjs';

const SEGMENT_SECONDS = 0.96;
/** How many segments a broadcast has behind it when it is first asked for. */
const HEAD_START = 20;
const TRACKS = [
  { type: 'video/mp4', codecs: 'avc1.64000c', timescale: 12_800 },
  { type: 'audio/mp4', codecs: 'mp4a.40.2', timescale: 32_000 },
];
const MASTER = `#EXTM3U
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="en",LANGUAGE="en",DEFAULT=YES,URI="track-1.m3u8"
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="de",LANGUAGE="de",URI="track-1.m3u8?de"
#EXT-X-STREAM-INF:BANDWIDTH=40000,AUDIO="a"
track-0.m3u8
`;

/** One broadcast as HLS (`index.m3u8`) and as DASH (`index.mpd`), of which the newest `size` segments can be had. */
export class SlidingWindow {
  #size;
  #began;
  /** The number of segments at which it stands still. */
  #held;
  #hasEnded = false;

  constructor(size) {
    this.#size = size;
    this.#begin(HEAD_START);
  }

  /** The manifests stay live, but gain no segment. */
  freeze() {
    this.#held = this.#count;
  }

  end() {
    this.freeze();
    this.#hasEnded = true;
  }

  /** As after a restart of the encoder, numbers and timestamps begin anew. */
  restart() {
    this.#begin(4);
  }

  get newest() {
    return this.#count - 1;
  }

  read(name) {
    if (name === 'index.m3u8') return MASTER;
    if (name === 'index.mpd') return this.#manifest();
    if (name.startsWith('init-')) return liveFixture(name);
    const [, kind, track, number] = /^(track|segment)-(\d)-?(\d*)/.exec(name) ?? [];
    if (kind === 'track') return this.#playlist(track);
    // Servers keep a segment for a moment after it has left the manifest.
    if (kind && number >= this.#first - 2 && number < this.#count) return segment(track, Number(number));
  }

  get #count() {
    return this.#held ?? Math.floor((Date.now() - this.#began) / 1000 / SEGMENT_SECONDS);
  }

  get #first() {
    return Math.max(0, this.#count - this.#size);
  }

  #begin(segments) {
    this.#began = Date.now() - segments * SEGMENT_SECONDS * 1000;
  }

  #playlist(track) {
    const lines = ['#EXTM3U', '#EXT-X-VERSION:7', '#EXT-X-TARGETDURATION:1', `#EXT-X-MEDIA-SEQUENCE:${this.#first}`];
    lines.push(`#EXT-X-MAP:URI="init-${track}.mp4"`);
    for (let number = this.#first; number < this.#count; number++) {
      lines.push(`#EXTINF:${SEGMENT_SECONDS},`, `segment-${track}-${number}.m4s`);
    }
    if (this.#hasEnded) lines.push('#EXT-X-ENDLIST');
    return `${lines.join('\n')}\n`;
  }

  #manifest() {
    const [first, count] = [this.#first, this.#count];
    const timing = this.#hasEnded
      ? `type="static" mediaPresentationDuration="PT${(count * SEGMENT_SECONDS).toFixed(2)}S"`
      : `type="dynamic" availabilityStartTime="${new Date(this.#began).toISOString()}" minimumUpdatePeriod="PT1S"
         timeShiftBufferDepth="PT${this.#size * SEGMENT_SECONDS}S" suggestedPresentationDelay="PT2S"`;
    const sets = TRACKS.map(({ type, codecs, timescale }, track) => {
      const ticks = Math.round(SEGMENT_SECONDS * timescale);
      return `<AdaptationSet id="${track}" mimeType="${type}">
        <Representation id="${track}" codecs="${codecs}" bandwidth="20000">
          <SegmentTemplate timescale="${timescale}" startNumber="${first}"
              initialization="init-${track}.mp4" media="segment-${track}-$Number$.m4s">
            <SegmentTimeline><S t="${first * ticks}" d="${ticks}" r="${count - first - 1}"/></SegmentTimeline>
          </SegmentTemplate>
        </Representation>
      </AdaptationSet>`;
    });
    return `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" ${timing} minBufferTime="PT1S">
      <Period id="0" start="PT0S">${sets.join('')}</Period>
    </MPD>`;
  }
}

/** The one segment of a track, with the decode time of that number. */
function segment(track, number) {
  const file = liveFixture(`segment-${track}-2.m4s`);
  const bytes = file.subarray(file.indexOf('moof') - 4);
  const ticks = Math.round(number * SEGMENT_SECONDS * TRACKS[track].timescale);
  bytes.writeBigUInt64BE(BigInt(ticks), bytes.indexOf('tfdt') + 8);
  return bytes;
}
