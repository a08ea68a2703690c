import { expect, it } from 'vitest'
import { duration, fileSize } from '../src/store/labels.js'

it('shows a duration from its largest unit down to seconds', () => {
  expect([59, 60, 3600, 86_399, 90_061].map(duration)).toEqual([
    '59s',
    '1m 0s',
    '1h 0m 0s',
    '23h 59m 59s',
    '1d 1h 1m 1s',
  ])
})

it('shows a size in the unit that it rounds to', () => {
  expect([0, 999, 1000, 999_999, 2.5e9].map(fileSize)).toEqual([
    '0 bytes',
    '999 bytes',
    '1.0 kB',
    '1.0 MB',
    '2.5 GB',
  ])
})
