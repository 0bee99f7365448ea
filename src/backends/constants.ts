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
