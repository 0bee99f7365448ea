/** Sound starts this much early, since a decoder needs the packet before the one that it plays. */
export const SOUND_RUN_UP_SECONDS = 0.1;
/** The sound of a painted picture starts this much early, so that steps back find it buffered. */
export const STEP_BACK_SECONDS = 2;
