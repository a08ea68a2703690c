import { VERSION } from '@angular/core'
import { expect, inject } from 'vitest'

// A slip in module resolution would otherwise test the root's version again.
expect(VERSION.full).toBe(inject('version'))
