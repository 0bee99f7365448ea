// Writes the fixtures of the hls, dash, remux and ffmpeg backends, from clip.mp4. Needs ffmpeg.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

process.chdir(join(import.meta.dirname, '../test/fixtures'));
const H264 = '-c:v libx264 -pix_fmt yuv420p -crf 30 -g 25 -bf 0';
const FROM_CLIP = {
  'clip.ts': '-c:v copy -c:a aac -b:a 16k',
  'ac3.mkv': '-c:v copy -c:a ac3 -b:a 32k',
  'pcm.mov': '-c:v copy -c:a pcm_s16le -ar 8000',
  'prores.mov': '-t 0.4 -s 80x48 -sws_flags neighbor -c:v prores_ks -profile:v 0 -c:a copy',
  'no-duration.webm': '-c:v libvpx -crf 40 -b:v 50k -c:a libopus -ar 16000 -b:a 12k -live 1',
  'clip.avi': '-c:v mpeg4 -q:v 12 -c:a pcm_mulaw -ar 8000',
  'mpeg4.mp4': '-c:v mpeg4 -q:v 12 -c:a copy',
  'hevc.mp4': '-c:v libx265 -x265-params log-level=none -tag:v hvc1 -c:a copy',
  'mpeg1.mpg': '-c:v mpeg1video -q:v 12 -c:a mp2 -b:a 32k',
  'mpeg2.ts': '-c:v mpeg2video -q:v 12 -c:a aac -b:a 16k',
  'clip.wmv': '-c:v wmv2 -q:v 12 -c:a wmav2 -b:a 24k',
  'clip.flv': '-c copy',
  'theora.ogv': '-c:v libtheora -c:a libvorbis',
  'tone.wma': '-vn -c:a wmav2 -b:a 24k',
  'alac.m4a': '-vn -c:a alac -ar 8000',
  'tone.ac3': '-vn -b:a 32k',
};
for (const [name, options] of Object.entries(FROM_CLIP)) ffmpeg(`-i clip.mp4 ${options}`, name);

// A flash and a beep at the start of every second, for 64 seconds.
const signal =
  '-f lavfi -i color=s=32x32:r=25:d=64,geq=lum=255*lt(mod(T\\,1)\\,0.19):cb=128:cr=128 -f lavfi -i aevalsrc=sin(6283*t)*0.5*lt(mod(t\\,1)\\,0.2):s=32000:d=64';
ffmpeg(`${signal} -c:v mpeg4 -g 50 -c:a libmp3lame -b:a 8k -ar 8000`, 'sync.avi');
ffmpeg(`${signal} ${H264} -c:a ac3 -b:a 32k`, 'sync.mkv');
ffmpeg('-f lavfi -i sine=440:d=6:r=44100 -c:a wmav2 -b:a 64k', 'steady.wma');

ffmpeg(
  `-i clip.mp4 ${H264} -c:a aac -b:a 16k -avoid_negative_ts disabled -hls_time 1.1 -hls_playlist_type vod -hls_segment_type fmp4 -hls_fmp4_init_filename hls-init.mp4 -hls_segment_filename hls-%d.m4s`,
  'clip.m3u8',
);
ffmpeg(
  `-i clip.mp4 ${H264} -c:a aac -b:a 16k -seg_duration 1 -init_seg_name dash-$RepresentationID$-init.m4s -media_seg_name dash-$RepresentationID$-$Number$.m4s`,
  'clip.mpd',
);
ffmpeg(
  `-i clip.mp4 ${H264} -an -s 160x90 -seg_duration 1 -init_seg_name dash-2-init.m4s -media_seg_name dash-2-$Number$.m4s`,
  'choices.mpd',
);
const manifest = readFileSync('clip.mpd', 'utf8');
const [picture] = /<Representation id="0".*?<\/Representation>/s.exec(manifest);
const [sound] = /<AdaptationSet id="1".*?<\/AdaptationSet>/s.exec(manifest);
const small = picture
  .replace('id="0"', 'id="2"')
  .replace(/bandwidth="\d+"/, 'bandwidth="1000"')
  .replace('"320"', '"160"')
  .replace('"180"', '"90"');
const spoken = (language, id) =>
  sound
    .replaceAll('id="1"', `id="${id}"`)
    .replaceAll('$RepresentationID$', '1')
    .replace(/( lang="\w+")?>/, ` lang="${language}">`);
const text =
  '<AdaptationSet id="5" mimeType="text/vtt" lang="en"><Representation id="5" bandwidth="1"><BaseURL>subtitles.vtt</BaseURL></Representation></AdaptationSet>';
writeFileSync(
  'choices.mpd',
  manifest.replace(picture, () => picture + small).replace(sound, () => spoken('en', 3) + spoken('de', 4) + text),
);
for (const [name, options] of Object.entries({ large: '-an', small: '-an -s 160x90', en: '-vn', de: '-vn' })) {
  ffmpeg(
    `-i clip.mp4 ${H264} -c:a aac -b:a 16k ${options} -hls_time 1 -hls_playlist_type vod -hls_segment_filename hls-${name}-%d.ts`,
    `hls-${name}.m3u8`,
  );
}
writeFileSync('subtitles.vtt', 'WEBVTT\n\n00:00.000 --> 00:04.000\nFrom the stream\n');
writeFileSync('hls-subtitles.m3u8', '#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\nsubtitles.vtt\n#EXT-X-ENDLIST\n');
writeFileSync(
  'choices.m3u8',
  `#EXTM3U
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="en",LANGUAGE="en",DEFAULT=YES,URI="hls-en.m3u8"
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="de",LANGUAGE="de",URI="hls-de.m3u8"
#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="English",LANGUAGE="en",URI="hls-subtitles.m3u8"
#EXT-X-STREAM-INF:BANDWIDTH=60000,RESOLUTION=320x180,AUDIO="a",SUBTITLES="s"
hls-large.m3u8
#EXT-X-STREAM-INF:BANDWIDTH=30000,RESOLUTION=160x90,AUDIO="a",SUBTITLES="s"
hls-small.m3u8
`,
);
