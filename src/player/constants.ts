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
