/** Audio is fed from this much before the target, as a decoder needs the packet before the first that it plays. */
export const AUDIO_PRE_ROLL_SECONDS = 0.1;
/** The audio of canvas-rendered video is fed from this much earlier, so that backward steps find it buffered. */
export const STEP_BACK_SECONDS = 2;
/** An upper bound on audio encoder priming, which MPEG-TS and HLS have no edit list to hide. */
export const ENCODER_DELAY_SECONDS = 0.1;
