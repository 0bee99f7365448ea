import type { Extension, Move, SeekCause } from '../../core.js';
import { MediaLockedEvent, MediaStopEvent } from '../../player/events.js';
import type { Clock } from '../../util/clock.js';
import { Revision } from '../../util/revision.js';
import { DriftControl } from './drift-control.js';
import { Member, TOLERANCE_MS, type Motion, type Seen } from './member.js';

/** Members that are further apart than this when playback begins are brought together by a seek. */
const SAME_INSTANT_MS = 25;

const groups = new Map<string, Group>();

/** `mediagroup`: the player moves as one with the others that have this name. */
export function group(name: string, clock: Clock): Extension {
  return (player, context) => {
    const { signal } = context;
    const member = new Member(player, context);
    const group = groups.get(name) ?? new Group(clock);
    groups.set(name, group);
    group.add(member);
    signal.addEventListener('abort', () => group.delete(member) || groups.delete(name));
    for (const type of ['media-locked', 'media-stop']) {
      player.addEventListener(type, (event) => event.target === player && group.passOn(event, member), { signal });
    }
    return {
      limit: () => group.limit('limit', member),
      seekLimit: () => group.limit('seekLimit', member),
      filterSeek: (seek) => group.filterSeek(seek, member),
      moved: (move) => group.follow(move, member),
      changed: () => group.changed(member),
      sharedClock: () => group,
    };
  };
}

const latestStart = (members: readonly Member[]): number =>
  Math.max(...members.map(({ player }) => player.startPosition));

const furthest = (members: readonly Member[]): Member => members.reduce((a, b) => (b.time > a.time ? b : a));

/** The member that gets a command leads, and the others follow. A command from a handler makes a new leader. */
class Group {
  readonly #members = new Set<Member>();
  readonly #drift: DriftControl;
  /** Advances whenever a member takes the lead. */
  readonly #leads = new Revision();
  /** The motion that all members should have. A member that changes to it is following, not leading. */
  #motion: Motion = false;
  #lowestLimit = Infinity;
  #depth = 0;
  #hasChanged = false;
  #isPassingOn = false;

  constructor(clock: Clock) {
    this.#drift = new DriftControl(clock);
  }

  add(member: Member): void {
    this.#members.add(member);
  }

  /** Returns whether any members are left. */
  delete(member: Member): boolean {
    this.#members.delete(member);
    this.#batch(() => member.player.shuttleSpeed && member.player.pause());
    return this.#members.size > 0;
  }

  /** The lowest limit of the other members, which applies to `member` too. */
  limit(kind: 'limit' | 'seekLimit', member?: Member): number {
    return Math.min(...this.#others(member).map((other) => other.limit(kind)));
  }

  /** Runs the leader's seek through the other members' filters and `media-seek`, before any of them moves. */
  filterSeek({ to, cause }: Move<SeekCause>, leader: Member): number | false {
    if (!leader.hasMedia) return to;
    const others = this.#others(leader);
    const isToStart = cause === 'rewind' || cause === 'start';
    return isToStart ? this.#ask(others, Math.max(to, latestStart(others)), cause) : this.#ask(others, to, 'group');
  }

  follow({ from, to, cause }: Move, leader: Member): Promise<unknown> | undefined {
    const others = leader.hasMedia ? this.#others(leader) : [];
    if (cause === 'settle' && this.#timeOf(leader) > to + TOLERANCE_MS) return undefined;
    return this.#batch(() => {
      const moves = others.map(({ player, context }) => {
        // A member that lags slightly must still fire the points that the leader has crossed.
        const playedTo = cause !== 'settle' && player.isPlaying() && !player.seeking ? from : undefined;
        return context.move(to, cause === 'seek' ? 'group' : cause, playedTo);
      });
      return Promise.all(moves);
    });
  }

  changed(member: Member): void {
    const [before, now] = member.look();
    this.#batch(() => {
      if (before && now) this.#lead(member, before, now);
      else if (now) this.#welcome(member);
    });
  }

  /** Repeats `media-locked` on the other members, and `media-stop` on those that stop too. Any may veto. */
  passOn(event: Event, member: Member): void {
    const { reason } = event as Partial<MediaStopEvent>;
    if (this.#isPassingOn || reason === 'manual') return;
    this.#isPassingOn = true;
    for (const { player } of this.#others(member)) {
      const stopsToo = player.isPlaying() && (reason === 'end' || player.stopPosition === member.player.stopPosition);
      if (!reason) player.dispatchEvent(new MediaLockedEvent());
      else if (stopsToo && !player.dispatchEvent(new MediaStopEvent(reason))) event.preventDefault();
    }
    this.#isPassingOn = false;
  }

  /** The other members that have media. */
  #others(member?: Member): Member[] {
    return [...this.#members].filter((other) => other !== member && other.hasMedia);
  }

  /** The group's position: the leader's, or a longer member's if the leader is at its end. */
  #timeOf(leader: Member): number {
    return (leader.isAtEnd ? furthest([leader, ...this.#others(leader)]) : leader).time;
  }

  /** The target that these members allow, or `false` if one refuses. */
  #ask(members: readonly Member[], wanted: number, cause: SeekCause): number | false {
    let to = wanted;
    for (const { player, context, duration } of members) {
      const answer = player.can('seek') ? context.askToMove(to, cause) : to;
      if (answer === false) return false;
      if (Math.abs(answer - Math.min(to, duration)) > TOLERANCE_MS && answer !== to) to = answer;
    }
    return to;
  }

  /** Runs `act`, and recomputes limits and holds once, when the outermost batch ends. */
  #batch<Result>(act: () => Result): Result {
    this.#depth++;
    try {
      return act();
    } finally {
      this.#hasChanged = true;
      while (this.#depth === 1 && this.#hasChanged) {
        this.#hasChanged = false;
        this.#shareLimit();
        this.#holdAndTrim();
      }
      this.#depth--;
    }
  }

  /** Moves a newly loaded member to the group's position. If the others are still at the start, the furthest leads. */
  #welcome(member: Member): void {
    const others = this.#others(member);
    const all = [member, ...others];
    const hasMoved = (members: Member[]): boolean =>
      members.some(({ player, time }) => !player.isStopped() || time > latestStart(members) + TOLERANCE_MS);
    const leaders = [others, [member]].find(hasMoved);
    const leader = furthest(leaders ?? all);
    const { motion } = leader;
    const awayFrom = (time: number): Member[] =>
      all.filter((each) => Math.abs(each.time - Math.min(time, each.duration)) > TOLERANCE_MS);
    const ask = (time: number): number | undefined => {
      // Playing members are never exactly in sync, so ask only the new one if it is the one to move.
      const asked = time === leader.time && leader !== member && leaders ? [member] : all;
      const answer = this.#ask(
        awayFrom(time).filter((each) => asked.includes(each)),
        time,
        'group',
      );
      return answer === false ? undefined : answer;
    };
    // Try the leader's time, then the new member's. If both are refused, use the earliest, so that none skips ahead.
    const earliest = Math.min(...all.map(({ time }) => time));
    const time = Math.min(ask(leader.time) ?? ask(member.time) ?? earliest, this.limit('limit'));
    const stays = leaders === others && Math.abs(time - leader.time) < SAME_INSTANT_MS;
    for (const each of awayFrom(time))
      if (each === member || !stays) void each.context.move(time, leaders ? 'group' : 'start');
    if (leaders) for (const { player } of all) player.setPlaybackRate(leader.player.playbackRate);
    if (member.isAtEnd && !leader.isAtEnd) member.hold('end');
    if (leader === member) this.#setMotion(motion, member);
    else if (member.motion !== this.#motion) this.#followMotion(member);
  }

  #lead(leader: Member, before: Seen, now: Seen): void {
    const others = this.#others(leader);
    if (now.rate !== before.rate) for (const { player } of others) player.setPlaybackRate(now.rate);
    if (now.state === 'stopped' && before.state !== 'stopped') return this.#stop(leader);
    if (now.motion === before.motion || now.motion === this.#motion) return;
    const time = this.#timeOf(leader);
    const hasPaused = before.state === 'playing' && !now.motion;
    const hasBegun = before.state !== 'playing' && now.motion;
    // Hold first: a `<video>` that seeks before it pauses plays on from the target while the main thread is busy.
    const releases = hasPaused ? others.map(({ context }) => context.hold()) : [];
    // After a pause, seek the leader too, as it may show a neighbour of the frame at its position.
    for (const each of others.length ? [...others, leader] : []) {
      const isApart = Math.abs(each.time - Math.min(time, each.duration)) > SAME_INSTANT_MS;
      if (hasPaused || (hasBegun && isApart)) void each.context.move(time, 'settle');
    }
    this.#setMotion(now.motion, leader);
    for (const release of releases) release();
  }

  #stop(leader: Member): void {
    const { ended } = leader.player;
    this.#motion = false;
    for (const { player, context } of this.#members) {
      if (this.#motion) return;
      if (player.isStopped()) void ((!player.paused || player.shuttleSpeed) && player.pause());
      else if (ended) context.finish();
      else player.stop();
    }
  }

  #setMotion(motion: Motion, leader: Member): void {
    this.#motion = motion;
    this.#leads.advance();
    const isLeading = this.#leads.mark();
    for (const member of this.#members) if (member !== leader && isLeading()) this.#followMotion(member);
  }

  #followMotion(member: Member): void {
    const { player } = member;
    const motion = this.#motion;
    const isLeading = this.#leads.mark();
    if (!motion) return void ((member.hasMedia || !player.paused) && player.pause());
    // `play()` starts a load that `preload` has deferred.
    if (!member.hasMedia) return void (player.networkState === HTMLMediaElement.NETWORK_IDLE && player.play());
    void (motion === true ? player.play() : player.shuttle(motion)).then((isPlaying) => {
      if (isPlaying || !isLeading() || motion !== this.#motion || !member.hasMedia || player.isPlaying()) return;
      this.#others(member)[0]?.player.pause();
    });
  }

  /** Makes every member re-read its limit when the group's lowest has changed. */
  #shareLimit(): void {
    const before = this.#lowestLimit;
    this.#lowestLimit = this.limit('limit');
    if (before !== this.#lowestLimit) for (const { context } of this.#members) context.update();
  }

  /** Holds all members while one is busy, and shorter ones on their last frame. Corrects the drift of the rest. */
  #holdAndTrim(): void {
    const members = this.#others();
    const busy = [...this.#members].filter(({ isBusy }) => isBusy);
    const areAllAtEnd = members.every(({ isAtEnd }) => isAtEnd);
    const areAllPlaying = members.every(({ player }) => player.isPlaying());
    // At the end, one of them runs the stop sequence for all: one that loops, if there is one.
    const last =
      areAllAtEnd && areAllPlaying && !busy.length && (members.find(({ player }) => player.loop) ?? members[0]);
    const reasonFor = (member: Member): 'wait' | 'end' | undefined => {
      const { player, context, isAtEnd } = member;
      if (!member.hasMedia || members.length + busy.length < 2) return undefined;
      const restsAtEnd = !areAllAtEnd || (player.isPlaying() && member !== last);
      if (isAtEnd && player.shuttleSpeed >= 0) return restsAtEnd ? 'end' : undefined;
      // Don't hold a stalled member, which must keep loading. Hold one that seeks until the others have finished.
      return player.isPlaying() && !context.isStalled && busy.some((other) => other !== member) ? 'wait' : undefined;
    };
    const holds = [...this.#members].map((member) => [member, reasonFor(member)] as const);
    for (const [member, reason] of holds) if (reason) member.hold(reason);
    // A release may run the stop sequence, which makes `last` stale.
    for (const [member, reason] of holds) if (!reason && (member !== last || !this.#hasChanged)) member.hold();
    const runs = ({ player, isAtEnd }: Member): boolean => player.isPlaying() && !isAtEnd;
    this.#drift.keepTogether(busy.length ? [] : members.filter(runs));
  }
}
