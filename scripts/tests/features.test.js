import { expect, test } from 'vitest'
import { compareFeatures } from '../lib/features.js'

const inCore = (...files) => files.map((file) => `packages/core/dist/${file}.js`)

test('common code and the features that an export uses are no fault', () => {
  const files = inCore('arguments', 'proxy/object', 'change/transaction', 'persist/tabs/merge')
  expect(compareFeatures('save', ['transactions', 'persist'], files)).toEqual([])
})

test('a new folder of core counts as a feature without being listed', () => {
  expect(compareFeatures('proxy', [], inCore('proxy/object', 'weather/rain', 'weather/snow'))).toEqual([
    'proxy does not use weather, yet has packages/core/dist/weather/rain.js.',
  ])
})

test('a feature that is listed and absent is reported', () => {
  expect(compareFeatures('stage', ['history'], inCore('proxy/object'))).toEqual([
    'stage is said to use history, and has none of it.',
  ])
})
