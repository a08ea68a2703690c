const message = 'Hermes, or a browser of 2018, lacks this. See data/builtins.ts in core for what to use.'

const lateMethods = ['at', 'findLast', 'findLastIndex', 'toReversed', 'toSorted', 'toSpliced']

/**
 * When webpack 5.114's minifier inlines a function, it writes `void 0 ??= …` for such a variable.
 * @type {import('eslint').Rule.RuleModule}
 */
const initialisedCaches = {
  create: (context) => ({
    'VariableDeclarator[init=null]'(/** @type {import('eslint').Rule.Node} */ node) {
      const [{ references }] = context.sourceCode.getDeclaredVariables(node)
      const use = references.length === 1 && Object(references[0].identifier).parent
      if (use && /^(\?\?|\|\||&&)=$/.test(use.operator))
        context.report({ node, message: "Add `= undefined`, or webpack's minifier may break this." })
    },
  }),
}

/**
 * Keeps shipped code from what a compiler cannot supply, on paths that no test on those engines takes.
 * @type {import('eslint').Linter.Config}
 */
export const portabilityRules = {
  files: ['packages/*/src/**'],
  ignores: ['packages/core/src/data/builtins.ts'],
  plugins: { frond: { rules: { 'initialised-caches': initialisedCaches } } },
  rules: {
    'frond/initialised-caches': 'error',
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
