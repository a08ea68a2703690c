const message = 'Hermes, or a browser of 2018, lacks this. See data/builtins.ts in core for what to use.'

const lateMethods = ['at', 'findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced']

/**
 * Keeps shipped code from what a compiler cannot supply, on paths that no test on those engines takes.
 * @type {import('eslint').Linter.Config}
 */
export const portabilityRules = {
  files: ['packages/*/src/**'],
  ignores: ['packages/core/src/data/builtins.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      ...[
        `CallExpression[callee.property.name=/^(${lateMethods.join('|')})$/]`,
        'MemberExpression[object.name="Object"][property.name=/^(hasOwn|groupBy)$/]',
        'CallExpression[callee.name=/^(structuredClone|queueMicrotask)$/]',
        'NewExpression[callee.name="WeakRef"]',
        'Literal[regex.pattern=/\\(\\?<[=!]/]',
      ].map((selector) => ({ selector, message })),
    ],
  },
}
