/** The parts of the bar, which `<media-ctrl>` exports as its own. */
export const BAR_PARTS =
  'bar,timeline-row,button-row,button,play-button,stop-button,step-back-button,step-forward-button,rewind-button,' +
  'fast-forward-button,settings-button,captions-button,pip-button,fullscreen-button,mute-button,volume-slider,' +
  'timeline,track,buffered,played,thumb,hover-time,time,menu,menu-heading,menu-item';
