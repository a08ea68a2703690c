// What the server runtimes run: the program, and then what is true only of a server.
import { proxy } from '@frond/core'
import { persist } from '@frond/core/persist'
import { runFeatures } from '../program/features.js'

/** Gives the user that a request starts with. It never disposes of its store, and the process must still end. */
async function signIn(user) {
  const state = proxy({ user: null })
  const saved = persist(state, { key: 'session' })
  await saved.ready
  const before = state.user
  state.user = user
  await saved.flush()
  return before
}

export async function serve() {
  const features = JSON.parse(await runFeatures())
  console.log(JSON.stringify({ features, usersFound: [await signIn('Ann'), await signIn('Bob')] }))
}
