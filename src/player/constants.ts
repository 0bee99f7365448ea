export const MEDIASTATE_STOPPED = 'stopped';
export const MEDIASTATE_PAUSED = 'paused';
export const MEDIASTATE_PLAYING = 'playing';

export const MEDIACTRLPLAYERCONTROLS_NONE = 0;
export const MEDIACTRLPLAYERCONTROLS_STEP = 1;
export const MEDIACTRLPLAYERCONTROLS_VOLUME = 2;
export const MEDIACTRLPLAYERCONTROLS_DEFAULT = 3;

export const MC_NO_AUTORESIZE = 1;

export const EVT_MEDIA_LOADED = 'media-loaded';
export const EVT_MEDIA_STOP = 'media-stop';
export const EVT_MEDIA_FINISHED = 'media-finished';
export const EVT_MEDIA_STATECHANGED = 'media-statechanged';
export const EVT_MEDIA_PLAY = 'media-play';
export const EVT_MEDIA_PAUSE = 'media-pause';

// wx's backends are operating-system libraries, which no page can call. Each name here is the list of our backends
// for the files that wx chose that library for.

/** For AVI and MPEG-1. */
export const MEDIABACKEND_DIRECTSHOW = 'native ffmpeg';
/** For WAV and AVI. */
export const MEDIABACKEND_MCI = 'native sound ffmpeg';
/** For MOV and AIFF. */
export const MEDIABACKEND_QUICKTIME = 'native sound remux ffmpeg';
/** For WMV and WMA. */
export const MEDIABACKEND_WMP10 = 'native ffmpeg';
/** For Ogg, Matroska and MPEG-TS. */
export const MEDIABACKEND_GSTREAMER = 'native remux ffmpeg';
