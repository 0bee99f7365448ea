// Writes streams with every kind of text track. Needs ffmpeg, and the sound that make-stream-fixtures.mjs writes.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addCaptions, CODES, spell } from './fixtures/closed-captions.mjs';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

process.chdir(join(import.meta.dirname, '../test/fixtures'));

// The picture has one caption of two rows, from frame 10 to frame 45.
const { beginCaption, firstRow, lastRow, tab, show, erase } = CODES;
const pairs = [beginCaption, firstRow, ...spell('Top'), lastRow, tab, ...spell('A <b> &')];
Object.assign(pairs, { 10: show, 45: erase });
ffmpeg('-f lavfi -i color=gray:s=320x180:r=25:d=2 -c:v libx264 -pix_fmt yuv420p -bf 0', 'text.h264');
const picture = addCaptions(readFileSync('text.h264'), pairs);
rmSync('text.h264');
const COPY = '-r 25 -f h264 -i - -c copy';
ffmpeg(`${COPY} -hls_playlist_type vod -hls_segment_filename text-%d.ts`, 'text-undeclared.m3u8', picture);
ffmpeg(`${COPY} -init_seg_name text-init.m4s -media_seg_name text-$Number$.m4s`, 'text.mpd', picture);

function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** An `emsg` box of version 1, with its times in milliseconds. */
function eventMessage(scheme, id, start, duration, data) {
  const numbers = [1000, 0, start, duration, id].map(uint32);
  const body = bytesOf('emsg', [1, 0, 0, 0], ...numbers, `${scheme}\0\0`, data);
  return bytesOf(uint32(body.length + 4), body);
}

/** Sizes below 128 are the same in ID3's own encoding. */
function id3Title(title) {
  const frame = bytesOf('TIT2', uint32(title.length + 1), [0, 0, 3], title);
  return bytesOf('ID3', [4, 0, 0], uint32(frame.length), frame);
}

const ID3_SCHEME = 'https://aomedia.org/emsg/ID3';
const messages = [
  eventMessage(ID3_SCHEME, 1, 500, 500, id3Title('Song')),
  eventMessage('urn:example:score', 2, 600, 0, '1:0'),
];
writeFileSync('text-1.m4s', bytesOf(...messages, readFileSync('text-1.m4s')));

const playlist = (segment, head = '') =>
  `#EXTM3U\n#EXT-X-VERSION:6\n#EXT-X-TARGETDURATION:2\n${head}#EXTINF:2,\n${segment}\n#EXT-X-ENDLIST\n`;
const CUES = {
  de: 'line:0 position:87.5% size:62.5% align:end\n<i>Bahnhof</i> &amp; Gleis',
  'forced-en': '\nSign',
  'forced-de': '\nSchild',
};
for (const [name, cue] of Object.entries(CUES)) {
  writeFileSync(`text-${name}.vtt`, `WEBVTT\n\n00:00.000 --> 00:02.000 ${cue}\n`.replace(' \n', '\n'));
  writeFileSync(`text-${name}.m3u8`, playlist(`text-${name}.vtt`));
}
writeFileSync(
  'text-en.ttml',
  `<tt xmlns="http://www.w3.org/ns/ttml" xmlns:tts="http://www.w3.org/ns/ttml#styling" xml:lang="en">
<head><layout><region xml:id="top" tts:origin="10% 5%" tts:extent="50% 20%" tts:displayAlign="before"/></layout></head>
<body><div region="top">
<p begin="0s" end="1s">One<br/><span tts:fontStyle="italic">&lt;two&gt;</span></p>
<p begin="1s" end="2s">Three</p>
</div></body>
</tt>
`,
);

writeFileSync(
  'text-picture.m3u8',
  playlist(
    'text-1.m4s',
    `#EXT-X-MAP:URI="text-init.m4s"
#EXT-X-PROGRAM-DATE-TIME:2020-01-01T00:00:00Z
#EXT-X-DATERANGE:ID="break",START-DATE="2020-01-01T00:00:01Z",DURATION=0.5,X-NAME="Advert"
`,
  ),
);
writeFileSync(
  'text.m3u8',
  `#EXTM3U
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="en",LANGUAGE="en",DEFAULT=YES,URI="text-sound.m3u8"
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="de",LANGUAGE="de",URI="text-sound.m3u8?de"
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="English",LANGUAGE="en",CHARACTERISTICS="public.accessibility.describes-music-and-sound",URI="hls-subtitles.m3u8"
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="Deutsch",LANGUAGE="de",DEFAULT=YES,URI="text-de.m3u8"
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="Schilder",LANGUAGE="de",FORCED=YES,URI="text-forced-de.m3u8"
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="Signs",LANGUAGE="en",FORCED=YES,URI="text-forced-en.m3u8"
#EXT-X-MEDIA:TYPE=CLOSED-CAPTIONS,GROUP-ID="c",NAME="Television",LANGUAGE="fr",INSTREAM-ID="CC1"
#EXT-X-STREAM-INF:BANDWIDTH=60000,AUDIO="a",SUBTITLES="s",CLOSED-CAPTIONS="c"
text-picture.m3u8
`,
);
writeFileSync(
  'text-sound.m3u8',
  playlist('dash-1-2.m4s', '#EXT-X-MAP:URI="dash-1-init.m4s"\n#EXTINF:1,\ndash-1-1.m4s\n').replace(':2,', ':1,'),
);

const role = (value) => `<Role schemeIdUri="urn:mpeg:dash:role:2011" value="${value}"/>`;
const segments = (prefix, seconds) =>
  `<SegmentTemplate duration="${seconds}" initialization="${prefix}-init.m4s" media="${prefix}-$Number$.m4s"/>`;
const soundSet = (language, roles) =>
  `<AdaptationSet mimeType="audio/mp4" lang="${language}">${roles.map(role).join('')}
  <Representation id="sound-${language}" codecs="mp4a.40.2" bandwidth="16000">${segments('dash-1', 1)}</Representation>
</AdaptationSet>`;
const textSet = (label, language, roles, file) =>
  `<AdaptationSet mimeType="${file.endsWith('.vtt') ? 'text/vtt' : 'application/ttml+xml'}" lang="${language}">
  <Label>${label}</Label>${roles.map(role).join('')}
  <Representation id="${label}" bandwidth="1"><BaseURL>${file}</BaseURL></Representation>
</AdaptationSet>`;
writeFileSync(
  'text.mpd',
  `<MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" mediaPresentationDuration="PT2S" minBufferTime="PT2S">
<Period>
<EventStream schemeIdUri="urn:example:break" timescale="1000">
  <Event id="7" presentationTime="1000" duration="500">Advert</Event>
</EventStream>
<AdaptationSet mimeType="video/mp4">
  <Accessibility schemeIdUri="urn:scte:dash:cc:cea-608:2015" value="CC1=fra"/>
  <InbandEventStream schemeIdUri="${ID3_SCHEME}"/>
  <InbandEventStream schemeIdUri="urn:example:score"/>
  <Representation id="picture" codecs="avc1.64000c" bandwidth="9000" width="320" height="180">${segments('text', 2)}</Representation>
</AdaptationSet>
${soundSet('en', ['main'])}
${soundSet('de', ['dub'])}
${textSet('English', 'en', ['caption'], 'text-en.ttml')}
${textSet('Deutsch', 'de', ['subtitle', 'main'], 'text-de.vtt')}
${textSet('Schilder', 'de', ['forced-subtitle'], 'text-forced-de.vtt')}
${textSet('Signs', 'en', ['forced-subtitle'], 'text-forced-en.vtt')}
</Period>
</MPD>
`,
);

// Two languages, each with its audio, a forced track and a full one. Every cue lasts for 50 seconds.
const SUBTITLES = ['Sign', 'Speech', 'Panneau', 'Parole'];
for (const text of SUBTITLES) writeFileSync(`${text}.srt`, `1\n00:00:00,000 --> 00:00:50,000\n${text}\n`);
ffmpeg(
  [
    '-f lavfi -i color=gray:s=64x36:r=1:d=60 -f lavfi -i anullsrc=r=8000:cl=mono:d=60',
    ...SUBTITLES.map((text) => `-i ${text}.srt`),
    '-map 0 -map 1 -map 1 -map 2 -map 3 -map 4 -map 5 -c:v libx264 -pix_fmt yuv420p -g 5 -c:a aac -c:s copy',
    ...['a:0', 's:0', 's:1'].map((stream) => `-metadata:s:${stream} language=eng`),
    ...['a:1', 's:2', 's:3'].map((stream) => `-metadata:s:${stream} language=fre`),
    '-disposition:a:0 default -disposition:s:0 forced -disposition:s:2 forced -default_mode passthrough',
  ].join(' '),
  'forced.mkv',
);
// One cue that lasts for three minutes.
writeFileSync('Sign.srt', '1\n00:00:01,000 --> 00:03:00,000\nSign\n');
ffmpeg(
  '-f lavfi -i color=gray:s=64x36:r=1:d=180 -i Sign.srt -c:v libx264 -pix_fmt yuv420p -g 5 -c:s copy -disposition:s default',
  'long-cue.mkv',
);
for (const text of SUBTITLES) rmSync(`${text}.srt`);
