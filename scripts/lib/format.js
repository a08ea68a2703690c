import { format, resolveConfig } from 'prettier'

/**
 * A generated file's text as Prettier wants it, so that it passes the format check.
 * @param {string} file
 * @param {string} text
 * @returns {Promise<string>}
 */
export async function formatted(file, text) {
  return format(text, { ...(await resolveConfig(file)), filepath: file })
}
