import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Fields } from './fields.js'
import { Tearing } from './tearing.js'

const { page, ...props } = Object.fromEntries(new URLSearchParams(location.search))
const Page = { fields: Fields, tearing: Tearing }[page]

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <Page {...props} />
  </StrictMode>,
)
