import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import { DriftControl } from './drift-control.js';
import { MediaStopEvent } from './events.js';
import type { GroupLink, Transport, TransportHost } from './links.js';

/** Players that are further apart than this when playback begins are brought together by a seek. */
const SAME_INSTANT_SECONDS = 0.025;

/** By name. Global, as a page may have two copies of the kit. */
const KEY = Symbol.for('media-ctrl.groups');
const page = globalThis as { [KEY]?: Map<string, Group> };
const groups = (page[KEY] ??= new Map<string, Group>());

export function joinGroup(name: string, player: Transport, host: TransportHost): void {
  const group = groups.get(name) ?? new Group(() => groups.delete(name));
  groups.set(name, group);
  group.add(player, host);
}

/** What the group last saw of a player. */
interface Facts extends Pick<Transport, 'state' | 'shuttleSpeed'> {
  /** Absent until its media is there. */
  readonly load?: object;
  readonly rate: number;
  /** The target of its seek or step. */
  readonly target?: number;
}

interface Member {
  readonly player: Transport;
  readonly host: TransportHost;
  facts: Facts;
  isHeld: boolean;
  /** Where the group has sent it by a step, which it announces only later. */
  sentTo?: number;
}

function factsOf({ media, load, state, shuttleSpeed, output, time }: Transport): Facts {
  const target = media?.playhead.seeking ? time : undefined;
  return { load: media && load, state, shuttleSpeed, rate: output.rate, target };
}

const isAtEnd = ({ player }: Member): boolean => !!player.media?.playhead.atEnd;

/** Players that move as one. Whichever of them is commanded leads, and the others follow. */
class Group {
  readonly #members = new Set<Member>();
  readonly #drift = new DriftControl();
  readonly #onEmpty: () => void;
  /** What the others do while they follow is not followed in turn. */
  #isLeading = false;

  constructor(onEmpty: () => void) {
    this.#onEmpty = onEmpty;
  }

  add(player: Transport, host: TransportHost): void {
    const member: Member = { player, host, facts: { ...factsOf(player), load: undefined }, isHeld: false };
    const changed = (): void => this.#changed(member);
    const matesOf = (): Transport[] => this.#others(member).map((other) => other.player);
    const link: GroupLink = {
      get isHeld() {
        return member.isHeld;
      },
      get mates() {
        return matesOf();
      },
      changed,
      holdsAtEnd: () => this.#holdsAtEnd(member),
      settled: () => Promise.all(matesOf().map(async ({ media }) => media?.playhead.settled())),
      leave: () => {
        host.removeEventListener('ratechange', changed);
        this.#remove(member);
      },
    };
    this.#members.add(member);
    player.group = link;
    host.addEventListener('ratechange', changed);
    changed();
  }

  #remove(member: Member): void {
    const { player } = member;
    this.#members.delete(member);
    player.group = undefined;
    if (player.media?.playhead.clock) player.pause();
    this.#hold(member, false);
    this.#settle();
    if (!this.#members.size) this.#onEmpty();
  }

  /** Those that have media. */
  #others(member?: Member): Member[] {
    return [...this.#members].filter((other) => other !== member && other.player.media);
  }

  #changed(member: Member): void {
    if (this.#isLeading) return;
    const [before, now] = [member.facts, factsOf(member.player)];
    this.#asOne(() => {
      if (now.load && now.load !== before.load) this.#welcome(member);
      else if (now.load) this.#lead(member, before, now);
    });
  }

  #asOne(act: () => void): void {
    this.#isLeading = true;
    try {
      act();
      this.#settle();
    } finally {
      this.#isLeading = false;
      for (const each of this.#members) each.facts = factsOf(each.player);
    }
  }

  /** A player whose media has come takes the place of the group, unless that has yet to move. */
  #welcome(member: Member): void {
    const leader = this.#others(member).find(({ player }) => player.progress !== 'untouched');
    if (!leader && member.player.progress === 'untouched') return;
    const followers = leader ? [member] : this.#others(member);
    const { player } = leader ?? member;
    for (const follower of followers) {
      follower.player.output.setRate(player.output.rate);
      this.#place(follower, this.#timeOf(leader ?? member, follower));
      this.#followState(follower, leader ?? member);
    }
  }

  #lead(leader: Member, before: Facts, now: Facts): void {
    const others = this.#others(leader);
    const hasNewState = now.state !== before.state || now.shuttleSpeed !== before.shuttleSpeed;
    const hasMoved = now.target !== undefined && now.target !== before.target;
    if (now.rate !== before.rate) for (const { player } of others) player.output.setRate(now.rate);
    if (hasMoved) this.#followMove(leader, now.target);
    if (!hasNewState) return;
    const time = this.#timeOf(leader);
    if (now.state === 'playing' && before.state !== 'playing') {
      for (const other of others) this.#place(other, time, SAME_INSTANT_SECONDS);
    }
    for (const other of others) this.#followState(other, leader);
    // After a pause, even the leader's frame may be a neighbour of the one at its position.
    if (now.state !== 'playing' && others.length) for (const each of [leader, ...others]) this.#place(each, time);
  }

  /** The group's position: the leader's, unless that rests at its end while a longer one is further on. */
  #timeOf(leader: Member, without?: Member): number {
    const asked = isAtEnd(leader) ? this.#others(without) : [leader];
    return Math.max(...asked.map(({ player }) => player.time));
  }

  #followMove(leader: Member, time: number): void {
    const { playhead } = leader.player.media!;
    const isOwnEnd = playhead.atEnd && !!playhead.clock && this.#timeOf(leader) > time;
    if (isOwnEnd || (leader.sentTo !== undefined && playhead.isStepping)) return;
    for (const other of this.#others(leader)) {
      const { player } = other;
      const { canSeek, canStep } = player.media!.playhead;
      const target = player.media!.playhead.clamp(time);
      if (!canSeek) continue;
      if (playhead.isStepping && canStep && !playhead.clock) void this.#step(other, target);
      else if (!((player.seek(target) ?? -1) > target - END_TOLERANCE_SECONDS)) return this.#giveWayTo(other);
    }
  }

  async #step(member: Member, time: number): Promise<void> {
    const { playhead } = member.player.media!;
    const steps = playhead.beginSteps();
    member.sentTo = time;
    const hasArrived = await playhead.step({ at: time });
    if (member.sentTo !== time) return;
    member.sentTo = undefined;
    if (!hasArrived && !steps.aborted) this.#asOne(() => this.#giveWayTo(member));
  }

  /** One player's lock or veto holds for all. */
  #giveWayTo(member: Member): void {
    for (const other of this.#others(member)) this.#place(other, member.player.time);
  }

  #place({ player }: Member, time: number, tolerance = 0): void {
    const { playhead } = player.media!;
    const target = playhead.clamp(Math.min(time, player.limit));
    const apart = Math.abs(playhead.time - target);
    const isThere = apart < tolerance || (apart === 0 && playhead.seeking);
    if (playhead.canSeek && !isThere) playhead.seek(target);
  }

  #followState(member: Member, leader: Member): void {
    const { player } = member;
    const { state, shuttleSpeed, progress } = leader.player;
    if (state === 'paused') return void player.pause();
    if (state === 'stopped') {
      if (player.state === 'stopped') return;
      return progress === 'finished' ? player.finish(player.media!.playhead) : void player.stop();
    }
    // `play()` would start the shorter of two versions over.
    if (isAtEnd(member) && !isAtEnd(leader) && shuttleSpeed >= 0) player.enterPlaying();
    const restsAtEnd = isAtEnd(member) && shuttleSpeed > 0;
    void (shuttleSpeed ? player.setShuttle(shuttleSpeed) : player.play()).then((isPlaying) => {
      if (!isPlaying && !restsAtEnd && player.media && player.state !== 'playing') leader.player.pause();
    });
  }

  /** Holds all while one waits for data, and keeps them together while they play. */
  #settle(): void {
    const members = [...this.#members];
    const isPlaying = members.some(({ player }) => player.state === 'playing');
    const isBusy = ({ player: { media, load, isStarved } }: Member): boolean =>
      media ? media.playhead.seeking || (isStarved && !media.playhead.atEnd) : !!load;
    for (const member of members) {
      const { player } = member;
      if (isPlaying && !player.media) void player.start();
      // One that is starved has to go on trying. One that seeks must not set off before the others have landed.
      const mustWait = members.some((other) => other !== member && isBusy(other)) && !player.isStarved;
      this.#hold(member, player.state === 'playing' && mustWait && !player.media?.playhead.clock && !isAtEnd(member));
    }
    const runs = (member: Member): boolean =>
      member.player.state === 'playing' && !member.player.media?.playhead.clock && !isAtEnd(member);
    const running = members.some(isBusy) ? [] : this.#others().filter(runs);
    this.#drift.keepTogether(
      running.map(({ player }) => player),
      (player, time) => this.#asOne(() => player.media?.playhead.seek(time)),
    );
  }

  #hold(member: Member, isHeld: boolean): void {
    const { player } = member;
    if (isHeld === member.isHeld) return;
    member.isHeld = isHeld;
    if (isHeld) player.media?.playback.pause();
    else if (player.state === 'playing' && !isAtEnd(member)) player.resume();
    player.setWaiting(player.isStarved);
  }

  /** The shorter rest on their last frames. When the longest ends, a veto on any of them pauses all. */
  #holdsAtEnd(member: Member): boolean {
    const others = this.#others(member).filter(({ player }) => player.state === 'playing');
    this.#changed(member);
    if (!others.every(isAtEnd)) return true;
    const hasNotSought = member.player.media!.playhead.seeks.mark();
    const isVetoed = others.some(({ host }) => !host.dispatchEvent(new MediaStopEvent('end')));
    if (isVetoed && hasNotSought()) member.player.pause();
    return isVetoed || !hasNotSought() || member.player.state !== 'playing';
  }
}
