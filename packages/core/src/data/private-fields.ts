// A private member belongs to the raw instance, so a method that is called on the store cannot reach it.

const COMMENT = /\/\/.*|\/\*[^]*?\*\//
const STRING = /'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"/
/** With the templates and braces one level inside it. */
const TEMPLATE = /`(?:\\[^]|\$\{(?:[^{}`]|`[^`]*`|\{[^{}]*\})*\}|[^`\\])*`/
/** A slash starts a pattern where an operand is due. Anywhere else it divides. */
const PATTERN = /(?:[(,=:[!&|?{;>]|\breturn)\s*\/(?![*/])(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//
/** A private name that is read from an object, or is static. */
const NO_DECLARATION = /(?:\.\s*|\bstatic\b[\w \t*]*)#/

const sourceOf = (Class: unknown): string =>
  typeof Class === 'function' ? Function.prototype.toString.call(Class) : ''

/** Whether a class gives its instances #private members. No reflection shows them, so this reads its source. */
export function hasPrivateMembers(Class: unknown): boolean {
  const rest = [COMMENT, STRING, TEMPLATE, PATTERN, NO_DECLARATION].map(({ source }) => source).join('|')
  return sourceOf(Class).replace(new RegExp(rest, 'g'), ' ').includes('#')
}

/**
 * A compiler for an older target keeps private members in WeakMaps, which nothing shows until a method fails.
 * This swaps that failure for one that has the remedy. It can first arise in a production build, so it keeps its text.
 */
export function explainPrivateAccess(error: unknown, instance: object): unknown {
  const { name, message } = Object(error) as Partial<Error>
  if (name !== 'TypeError' || typeof message !== 'string' || message.startsWith('Frond')) return error
  // No pattern: this may run at the end of the stack, where V8 aborts the process if it has to compile one.
  const isAbout = (part: string): boolean => message.toLowerCase().includes(`private ${part}`)
  if (!['member', 'field', 'method', 'element'].some(isAbout)) return error
  const Class = instance.constructor?.name
  const text = `Frond: a store cannot reach the private members of ${Class}. Call setProxied(${Class}, false).`
  return Object.assign(new TypeError(text), { cause: error })
}

export type Method = (...args: unknown[]) => unknown

/** Each method that has been read from a store, as the store gives it. */
const methods = new WeakMap<Method, Method>()

/** A class's method, made to explain that failure if it could have it: if it hands `this` to a function. */
export function explainingMethod(method: Method, key: PropertyKey): Method {
  if (key === 'constructor') return method
  if (!methods.has(method)) {
    const apply = (_: Method, self: object, args: unknown[]): unknown => {
      try {
        return method.apply(self, args)
      } catch (error) {
        throw explainPrivateAccess(error, Object(self))
      }
    }
    methods.set(
      method,
      /\(\s*this\s*,|,\s*this\s*[,)]/.test(sourceOf(method)) ? new Proxy<Method>(method, { apply }) : method,
    )
  }
  return methods.get(method)!
}
