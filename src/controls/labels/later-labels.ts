/** The English texts of the parts that load at first use. They come with those parts, and stay out of the entry. */
export const LATER_LABELS = {
  goLive: 'Go to live',
  markers: 'Markers',
  transcript: 'Transcript',
  speed: 'Speed',
  off: 'Off',
  chapters: 'Chapters',
  quality: 'Quality',
  auto: 'Auto',
  subtitles: 'Subtitles',
  captionSize: 'Caption size',
  captionBackground: 'Caption background',
  backgroundNone: 'None',
  backgroundDefault: 'Default',
  backgroundSolid: 'Solid',
  saveFrame: 'Save this frame',
};
