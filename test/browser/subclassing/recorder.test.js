import { expect, fixture } from '@open-wc/testing';
import { css } from 'lit';
import { MediaCtrlRecorder } from '../../../dist/recorder.js';
import { part, until } from '../../support/harness.js';
import { focused } from '../../support/input.js';
import { toneAsMicrophone } from '../../support/listen.js';

/** Overrides the lifecycle methods without calling `super`, as Lit allows. */
class NoteRecorder extends MediaCtrlRecorder {
  static properties = { topic: {} };
  static styles = [
    MediaCtrlRecorder.styles,
    css`
      :host {
        width: 345px;
      }
    `,
  ];

  calls = new Set();

  constructor() {
    super();
    this.addController({ hostUpdated: () => this.calls.add('hostUpdated') });
  }

  willUpdate() {
    this.calls.add('willUpdate');
  }

  firstUpdated() {
    this.calls.add('firstUpdated');
  }

  updated() {
    this.calls.add('updated');
  }
}
customElements.define('note-recorder', NoteRecorder);

describe('a subclass of the recorder', () => {
  let microphone;
  beforeEach(() => (microphone = toneAsMicrophone(500)));
  afterEach(() => microphone.undo());

  it('has its own attributes, styles, controllers and lifecycle methods', async () => {
    const recorder = await fixture('<note-recorder topic="birds"></note-recorder>');
    expect(recorder.topic).to.equal('birds');
    expect(getComputedStyle(recorder)).to.include({ width: '345px', display: 'inline-block' });
    expect([...recorder.calls]).to.eql(['willUpdate', 'hostUpdated', 'firstUpdated', 'updated']);
  });

  it('still tells its form, keeps the focus and plays the take', async () => {
    const form = await fixture('<form><note-recorder name="note" required></note-recorder></form>');
    const recorder = form.firstChild;
    await recorder.updateComplete;
    expect([recorder.matches(':state(stopped)'), recorder.validity.valueMissing]).to.eql([true, true]);

    await recorder.record();
    expect(recorder.validity.badInput).to.equal(true);
    await until(() => recorder.elapsed > 100);
    part(recorder, 'stop-button').focus();
    await recorder.stop();
    expect([form.checkValidity(), new FormData(form).get('note').name]).to.eql([true, 'note.wav']);
    await until(() => part(recorder, 'player')?.readyState);
    expect(focused() === part(recorder, 'record-button')).to.equal(true);
  });
});
