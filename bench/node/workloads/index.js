import { changes } from './changes.js'
import { collections } from './collections.js'
import { drafts } from './drafts.js'
import { rows } from './rows.js'
import { shapes } from './shapes.js'
import { sharing } from './sharing.js'
import { storage } from './storage.js'

/** @type {import('../../runner/suites.js').Group[]} */
export const groups = [rows, changes, drafts, collections, shapes, storage, sharing]
