import { writeFileSync } from 'node:fs';

const hasCrashed = ({ errors }) => errors.some(({ message }) => message.startsWith('Tests were interrupted'));

/** A reporter for the test runner. If all files that failed have lost their page, it lists them in the file `CRASH_LIST`. */
export const crashReporter = {
  onTestRunFinished({ sessions }) {
    const failed = sessions.filter(({ passed }) => !passed);
    const list = process.env.CRASH_LIST;
    if (list && failed.every(hasCrashed)) writeFileSync(list, JSON.stringify(failed.map(({ testFile }) => testFile)));
  },
};
