/** A file for each backend. */
export const SUBJECTS = {
  native: 'clip.mp4',
  image: 'clip.gif',
  sound: 'tone.aiff',
  hls: 'clip.m3u8',
  dash: 'clip.mpd',
  remux: 'ac3.mkv',
  ffmpeg: 'clip.avi',
};
