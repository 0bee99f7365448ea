import './index.js';
import './elements/media-ctrl-button/define.js';
import './elements/media-ctrl-info/define.js';
import './elements/media-ctrl-playlist/define.js';
import './elements/media-ctrl-time/define.js';
import './elements/media-ctrl-timeline/define.js';
import './elements/media-ctrl-transcript/define.js';
import './elements/media-ctrl-volume/define.js';

export { MediaCtrlButton, type ButtonAction } from './elements/media-ctrl-button/media-ctrl-button.js';
export { MediaCtrlInfo, type ShownInfo } from './elements/media-ctrl-info/media-ctrl-info.js';
export { PlaylistChangeEvent } from './elements/media-ctrl-playlist/events.js';
export { MediaCtrlPlaylist } from './elements/media-ctrl-playlist/media-ctrl-playlist.js';
export { MediaCtrlTime, type ShownTime } from './elements/media-ctrl-time/media-ctrl-time.js';
export { MediaCtrlTimeline } from './elements/media-ctrl-timeline/media-ctrl-timeline.js';
export { MediaCtrlTranscript } from './elements/media-ctrl-transcript/media-ctrl-transcript.js';
export { MediaCtrlVolume } from './elements/media-ctrl-volume/media-ctrl-volume.js';
