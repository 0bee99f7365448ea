export const END = 2000;

/** The contract in small. It takes the same commands as the element, and logs the events that should come. */
export class Contract {
  state = 'stopped';
  /** `nothing`, `loading` or `media`. */
  has = 'nothing';
  /** In ms. Unknown once playback or a step has moved it. */
  position;
  ended = false;
  log = [];
  handlers = {};
  #load;
  #turn = 0;
  #seeks = 0;

  constructor(canStep) {
    this.canStep = canStep;
  }

  load(good, position = 0) {
    this.#load = { good, position, wantsPlay: false };
    Object.assign(this, { has: 'loading', ended: false });
    this.#turn++;
    this.#enter('stopped');
  }

  play() {
    if (this.has === 'loading') this.#load.wantsPlay = true;
    if (this.has !== 'media' || this.state === 'playing') return;
    Object.assign(this, { position: undefined, ended: false });
    this.#enter('playing', 'play');
  }

  pause() {
    if (this.#load) this.#load.wantsPlay = false;
    if (this.state !== 'playing') return;
    if (this.position !== END) this.position = undefined;
    this.#enter('paused', 'pause');
  }

  stop() {
    if (this.#load) Object.assign(this.#load, { wantsPlay: false, position: 0 });
    if (this.has !== 'media') return;
    this.position = 0;
    this.#enter('stopped', 'stop:manual');
  }

  seek(position) {
    if (this.has !== 'media') return;
    this.#seeks++;
    Object.assign(this, { position, ended: false });
  }

  step() {
    const load = this.#load;
    if (this.has !== 'media' || !this.canStep || this.position === END) return;
    this.pause();
    if (load === this.#load && this.state !== 'playing') Object.assign(this, { position: undefined, ended: false });
  }

  move() {}

  remove() {
    if (this.has === 'media') this.load(true, this.state === 'playing' ? null : (this.position ?? null));
  }

  settle() {
    while (this.has === 'loading') {
      const load = this.#load;
      Object.assign(this, { has: load.good ? 'media' : 'nothing', position: load.position ?? undefined });
      this.#fire(load.good ? 'loaded' : 'error');
      if (load.good && load === this.#load && load.wantsPlay) this.play();
    }
  }

  end() {
    if (this.state !== 'playing') return;
    this.position = END;
    const [turn, seeks] = [this.#turn, this.#seeks];
    const vetoed = this.#fire('stop:end');
    // A handler that loaded, stopped or played anew has settled the matter.
    if (turn !== this.#turn && this.state !== 'paused') return;
    if (vetoed) return void (seeks === this.#seeks && this.pause());
    Object.assign(this, { position: 0, ended: true });
    this.#enter('stopped', 'finished');
  }

  #enter(state, event) {
    if (state === this.state) return;
    this.state = state;
    const turn = ++this.#turn;
    this.#fire(`statechanged:${state}`);
    if (event && turn === this.#turn) this.#fire(event);
  }

  /** Runs the commands that wait for this event, once, and tells whether a veto was among them. */
  #fire(event) {
    this.log.push(event);
    const [type] = event.split(':');
    const commands = this.handlers[type] ?? [];
    delete this.handlers[type];
    for (const [name, value] of commands) if (name !== 'veto') this[name](value);
    return commands.some(([name]) => name === 'veto');
  }
}
