import { provideZoneChangeDetection, provideZonelessChangeDetection } from '@angular/core'
import { provideClientHydration, withIncrementalHydration } from '@angular/platform-browser'

declare const HAS_ZONES: boolean

export const providers = [
  HAS_ZONES ? provideZoneChangeDetection() : provideZonelessChangeDetection(),
  provideClientHydration(withIncrementalHydration()),
]
