import { expect, fixture } from '@open-wc/testing';
import { css } from 'lit';

// The harness would bring in dist/, whose tags would then stand in for those of the package.
const CLIP = '/media/clip.mp4';
const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const partOf = (element, name) => element.shadowRoot.querySelector(`[part~=${name}]`);

let count = 0;
function define(element) {
  const tag = `own-element-${count++}`;
  customElements.define(tag, element);
  return tag;
}

/** Adds what a Lit user would, and calls `super` in no lifecycle method. */
const extend = (Base) =>
  class extends Base {
    static properties = { level: { type: Number, reflect: true } };
    static styles = [
      Base.styles,
      css`
        :host {
          outline: 3px solid;
        }
      `,
    ];
    log = [];

    constructor() {
      super();
      const hooks = ['hostConnected', 'hostUpdate', 'hostUpdated', 'hostDisconnected'];
      this.addController(Object.fromEntries(hooks.map((hook) => [hook, () => this.log.push(hook)])));
    }
    willUpdate() {
      this.log.push('willUpdate');
    }
    firstUpdated() {
      this.log.push(`firstUpdated ${this.level}`);
    }
    updated(changed) {
      this.log.push('updated');
      this.changed = [...changed.keys()];
    }
  };

/** What subclasses can count on. `address` is that of the build's main entry. */
export async function subclassing(build, address, recorderAddress) {
  const { MediaCtrl, MediaPlayerControls } = await import(address);
  const { MediaCtrlRecorder } = await import(recorderAddress);

  describe(`a subclass from ${build}`, () => {
    for (const [name, Base] of Object.entries({ MediaCtrl, MediaPlayerControls, MediaCtrlRecorder })) {
      it(`of ${name} has its own attributes, controllers, lifecycle and styles`, async () => {
        const tag = define(extend(Base));
        const element = await fixture(`<${tag} level="2"></${tag}>`);
        expect(element.log.slice(0, 6)).to.eql([
          'hostConnected',
          'willUpdate',
          'hostUpdate',
          'hostUpdated',
          'firstUpdated 2',
          'updated',
        ]);
        element.setAttribute('level', '3');
        await element.updateComplete;
        expect([element.level, element.changed]).to.eql([3, ['level']]);
        element.level = 4;
        await element.updateComplete;
        expect(element.getAttribute('level')).to.equal('4');
        const { outlineWidth, display } = getComputedStyle(element);
        expect([outlineWidth, display === 'inline']).to.eql(['3px', false]);
        element.remove();
        expect(element.log.at(-1)).to.equal('hostDisconnected');
      });
    }

    it('of the player still sizes itself, plays, and passes labels on', async () => {
      const tag = define(extend(MediaCtrl));
      const element = await fixture(`<${tag} controls></${tag}>`);
      element.src = CLIP;
      await element.updateComplete;
      expect(element.changed).to.include('src');
      await once(element, 'media-loaded');
      element.labels = { pause: 'Wait' };
      await once(element, 'choiceschange');
      const bar = partOf(element, 'controls');
      partOf(bar, 'play-button').click();
      await once(element, 'timeupdate');
      expect([element.state, element.offsetWidth, partOf(bar, 'play-button').title]).to.eql(['playing', 320, 'Wait']);
    });

    it('may command the player in the middle of an update', async () => {
      const tag = define(
        class extends MediaCtrl {
          static properties = { cue: { type: Number } };
          willUpdate(changed) {
            if (changed.has('cue')) this.seek(this.cue);
          }
        },
      );
      const element = await fixture(`<${tag}></${tag}>`);
      await element.load(CLIP);
      element.cue = 1000;
      await once(element, 'seeked');
      expect(element.tell()).to.equal(1000);
    });

    it('of the bar binds to a subclass of the player around it that is defined later, and shows below it', async () => {
      const barTag = define(extend(MediaPlayerControls));
      const element = await fixture(`<late-player><${barTag}></${barTag}></late-player>`);
      const bar = element.firstChild;
      await bar.updateComplete;
      customElements.define('late-player', extend(MediaCtrl));
      await element.load(CLIP);
      await bar.updateComplete;
      expect(partOf(bar, 'time').textContent).to.equal('0:00 / 0:02');
      expect([bar.offsetHeight, element.offsetHeight, element.getBestSize().height]).to.eql([64, 244, 244]);
    });

    it('is what the docs show', async () => {
      const [, code] = /```js\n(import.*?)```/s.exec(await (await fetch('/docs/extensions.md')).text());
      const located = code
        .replace("'lit'", `'${location.origin}/node_modules/lit/index.js'`)
        .replace("'media-ctrl'", `'${location.origin}${address}'`);
      await import(URL.createObjectURL(new Blob([located], { type: 'text/javascript' })));
      const element = await fixture(`<lesson-player lesson="3" src="${CLIP}" controls></lesson-player>`);
      await once(element, 'media-loaded');
      const badge = element.shadowRoot.querySelector('.badge');
      expect([badge.textContent, getComputedStyle(badge).position]).to.eql(['Lesson 3', 'absolute']);
      expect([element.offsetWidth, element.offsetHeight]).to.eql([320, 244]);
    });
  });
}
