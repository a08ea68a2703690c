const COMMENT_OR_TEXT = /\/\/.*|\/\*[^]*?\*\/|(['"])(?:\\.|(?!\1).)*\1|`(?:\\[^]|[^`])*`/g
const INTERPOLATION = /\$\{[^}]*/g
const PRIVATE_NAME = /(\bstatic\b[\w\s*]*)?(#[\p{ID_Start}_$][\p{ID_Continue}$]*)/gu

/**
 * Whether a class gives its instances #private members, which throw when reached through a proxy. No
 * reflection shows them, so this reads the class's source, less its comments and text.
 */
export function hasPrivateMembers(Class: unknown): boolean {
  if (typeof Class !== 'function') return false
  const code = Function.prototype.toString
    .call(Class)
    .replace(COMMENT_OR_TEXT, (text) => (text[0] === '`' ? String(text.match(INTERPOLATION)) : ' '))
  const uses = [...code.matchAll(PRIVATE_NAME)]
  return uses.some(([, , name]) => !uses.some(([, isStatic, other]) => isStatic && other === name))
}
