/** Audio starts this much early, since a decoder needs the packet before the one that it plays. */
export const AUDIO_PRE_ROLL_SECONDS = 0.1;
/** The audio of a painted video starts this much early, so that steps back find it buffered. */
export const STEP_BACK_SECONDS = 2;
/** An encoder's lead-in lasts less than this. MPEG-TS and HLS have no edit list to hide it. */
export const ENCODER_DELAY_SECONDS = 0.1;
