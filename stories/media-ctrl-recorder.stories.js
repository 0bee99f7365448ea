import { html } from 'lit';

export default { title: 'Elements/media-ctrl-recorder', component: 'media-ctrl-recorder' };

export const Default = { render: () => html`<media-ctrl-recorder></media-ctrl-recorder>` };

/** Ten seconds at most of 8 kHz µ-law, submitted with its form. */
export const PhonePrompt = {
  render() {
    const submit = (event) => {
      event.preventDefault();
      const { name, size } = new FormData(event.target).get('prompt');
      event.target.querySelector('output').value = `The form would send ${name}, ${size} bytes.`;
    };
    return html`
      <form @submit=${submit}>
        <media-ctrl-recorder
          name="prompt"
          codec="ulaw"
          sample-rate="8000"
          max-duration="10000"
          required
        ></media-ctrl-recorder>
        <p><button>Send</button> <button type="reset">Discard</button> <output></output></p>
      </form>
    `;
  },
};

export const Themed = {
  render: () => html`
    <media-ctrl-recorder
      style="color-scheme: dark; --media-ctrl-accent: #3dff7a; --media-ctrl-radius: 22px"
    ></media-ctrl-recorder>
  `,
};

export const Disabled = { render: () => html`<media-ctrl-recorder disabled></media-ctrl-recorder>` };
