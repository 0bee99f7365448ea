import { html, nothing } from 'lit';

const ACTIONS = 'play stop rewind fast-forward step-back step-forward mute captions settings pip fullscreen'.split(' ');

export default {
  title: 'Elements/Single controls',
  component: 'media-ctrl-button',
  decorators: [
    (story) => html`
      <media-ctrl src="media/dusk.mp4" width="480">
        <track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" />
        <track kind="chapters" src="media/dusk.chapters.vtt" />
        ${story()}
      </media-ctrl>
    `,
  ],
};

export const Button = {
  args: { action: 'play' },
  argTypes: { action: { control: 'select', options: ACTIONS } },
  render: ({ action }) => html`<media-ctrl-button action=${action}></media-ctrl-button>`,
};

export const Timeline = { render: () => html`<media-ctrl-timeline></media-ctrl-timeline>` };

export const Time = {
  args: { show: 'remaining' },
  argTypes: { show: { control: 'select', options: ['', 'elapsed', 'remaining', 'duration', 'timecode', 'frame'] } },
  render: ({ show }) =>
    html`<media-ctrl-button></media-ctrl-button><media-ctrl-time show=${show || nothing}></media-ctrl-time>`,
};

export const Volume = { render: () => html`<media-ctrl-volume></media-ctrl-volume>` };
