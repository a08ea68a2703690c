import { changes } from './changes.js'
import { collections } from './collections.js'
import { drafts } from './drafts.js'
import { live } from './live.js'
import { rows } from './rows.js'
import { server } from './server.js'
import { shapes } from './shapes.js'
import { sharing } from './sharing.js'
import { storage } from './storage.js'

/** @type {import('../../runner/suites.js').Group[]} */
export const groups = [rows, live, server, changes, drafts, collections, shapes, storage, sharing]
