// Writes streams that are encrypted for Clear Key, from clip.mp4. Needs ffmpeg, and Shaka Packager as `packager`.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { KEY, KEY_ID } from '../test/support/clear-key.js';

process.chdir(join(import.meta.dirname, '../test/fixtures'));
const streams = ['video', 'audio'].map((kind) => `in=clip.mp4,stream=${kind},output=protected-${kind}.mp4`);
const options =
  `--enable_raw_key_encryption --keys key_id=${KEY_ID}:key=${KEY} --protection_systems CommonSystem --clear_lead 0 ` +
  '--segment_duration 1 --mpd_output protected.mpd --quiet';
execFileSync('packager', [...streams, ...options.split(' ')], { stdio: 'inherit' });

// Shaka Packager cannot put picture and sound in one file.
const muxed =
  '-v error -y -i clip.mp4 -t 0.4 -c copy -movflags frag_keyframe+empty_moov+default_base_moof ' +
  `-encryption_scheme cenc-aes-ctr -encryption_kid ${KEY_ID} -encryption_key ${KEY} protected-muxed.mp4`;
execFileSync('ffmpeg', muxed.split(' '), { stdio: 'inherit' });
