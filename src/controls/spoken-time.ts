import { split } from '../util/clock-time.js';
import { formatNumber } from './format.js';

/** As `1 minute 5 seconds`. */
export function spokenTime(seconds: number, language: string): string {
  const spoken = Object.entries(split(seconds))
    .filter(([, count]) => count !== 0)
    .map(([unit, count]) => formatNumber(count, language, unit));
  return spoken.join(' ') || formatNumber(0, language, 'second');
}
