import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Shuffle } from '../../lib/controls/playlist/shuffle.js';

const itemsOf = (names) => [...names].map((href) => ({ href }));
const sorted = (names) => [...names].sort().join('');

function open(names, loops = false) {
  const [shuffle, items] = [new Shuffle(), itemsOf(names)];
  shuffle.setItems(items);
  /** Moves so many items on or back, and gives the names of those that it came to. */
  const go = (count) =>
    Array.from({ length: Math.abs(count) }, () => {
      const item = shuffle.neighbour(Math.sign(count), loops);
      if (item) shuffle.moveTo(item, Math.sign(count));
      return item?.href ?? '';
    }).join('');
  return { shuffle, items, go };
}

/** What is asserted holds for every order, and so is tried on many. */
const testOften = (name, run) => test(name, () => void Array.from({ length: 300 }, run));

test('comes up with every order', () => {
  assert.equal(new Set(Array.from({ length: 2000 }, () => open('abcd').go(4))).size, 24);
});

testOften('plays each item once, and retraces its way in both directions', () => {
  const { go } = open('abcde');
  const order = go(9);
  assert.equal(sorted(order), 'abcde');
  assert.equal(go(-9), [...order.slice(0, -1)].reverse().join(''));
  assert.equal(go(9), order.slice(1));
});

testOften('loops in rounds, with no item twice in a row, and retraces across them', () => {
  const { go } = open('abc', true);
  const order = go(9);
  assert.deepEqual(order.match(/.../g).map(sorted), ['abc', 'abc', 'abc']);
  assert.doesNotMatch(order, /(.)\1/);
  assert.equal(go(-8), [...order.slice(0, -1)].reverse().join(''));
  assert.deepEqual([open('a', true).go(3), open('', true).go(1)], ['aaa', '']);
});

testOften('goes on from an item that was picked, and back to the one before it', () => {
  const { shuffle, items, go } = open('abcde');
  const played = go(2);
  const picked = items.find(({ href }) => !played.includes(href));
  shuffle.moveTo(picked, 0);
  assert.deepEqual([go(-1), go(1)], [played[1], picked.href]);
  assert.equal(sorted(played + picked.href + go(9)), 'abcde');
});

testOften('follows items that are added, removed and made anew', () => {
  const { shuffle, go } = open('abcde');
  const [first, second, current] = go(3);
  const left = [...'abcde'].filter((name) => ![first, second, current].includes(name));
  shuffle.setItems(itemsOf([first, left[0], 'x', 'y']));
  assert.equal(go(-9), first);
  assert.equal(sorted(go(9)), `${left[0]}xy`);
});
