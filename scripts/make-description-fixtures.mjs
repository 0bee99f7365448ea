// Writes media with a described audio track, from clip.mp4. The plain track sounds 440 Hz, the described one 880 Hz. Needs ffmpeg.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

process.chdir(join(import.meta.dirname, '../test/fixtures'));
const TRACKS = `-i clip.mp4 -f lavfi -i sine=440:r=16000:d=4 -f lavfi -i sine=880:r=16000:d=4 -map 0:v -map 1 -map 2
  -c:v libx264 -pix_fmt yuv420p -crf 36 -s 160x90 -g 25 -bf 0 -c:a aac -b:a 12k -metadata:s:a language=eng`;

ffmpeg(`${TRACKS} -disposition:a:0 default -disposition:a:1 visual_impaired`, 'described.mkv');
ffmpeg(`${TRACKS} -disposition:a:0 default -disposition:a:1 visual_impaired+descriptions`, 'described.mp4');
ffmpeg(
  `${TRACKS} -seg_duration 2 -single_file 1 -single_file_name described-$RepresentationID$.m4s -hls_playlist 1`,
  'described.mpd',
);

const manifest = readFileSync('described.mpd', 'utf8');
const marked = (descriptor) => manifest.replace(/<AdaptationSet id="2".*?>/, `$&${descriptor}`);
writeFileSync('described.mpd', marked('<Role schemeIdUri="urn:mpeg:dash:role:2011" value="description"/>'));
writeFileSync(
  'described-dvb.mpd',
  marked('<Accessibility schemeIdUri="urn:tva:metadata:cs:AudioPurposeCS:2007" value="1"/>'),
);

for (const id of [0, 1, 2]) {
  const playlist = readFileSync(`media_${id}.m3u8`, 'utf8');
  writeFileSync(`described-${id}.m3u8`, playlist.replace(/#EXT-X-PROGRAM-DATE-TIME.*\n/g, ''));
  rmSync(`media_${id}.m3u8`);
}
rmSync('master.m3u8');
writeFileSync(
  'described.m3u8',
  `#EXTM3U
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",LANGUAGE="en",DEFAULT=YES,URI="described-1.m3u8"
#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English AD",LANGUAGE="en",CHARACTERISTICS="public.accessibility.describes-video",URI="described-2.m3u8"
#EXT-X-STREAM-INF:BANDWIDTH=30000,RESOLUTION=160x90,AUDIO="a"
described-0.m3u8
`,
);
