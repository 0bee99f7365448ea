interface Policy {
  createScriptURL(url: string): string;
}
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

const AS_IS: Policy = { createScriptURL: (url) => url };
let policy: Policy | undefined;

/** From a blob, because a worker's file may not be on another origin, and not every bundler would ship it. */
export function startWorker(code: string): Worker {
  policy ??= typeof trustedTypes === 'undefined' ? AS_IS : trustedTypes.createPolicy('media-ctrl', AS_IS);
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  try {
    return new Worker(policy.createScriptURL(url), { type: 'module' });
  } finally {
    URL.revokeObjectURL(url);
  }
}
