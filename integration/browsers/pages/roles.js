// Put into the demo's page, to find its controls as a screen reader does.
import { queryAllByRole } from '@testing-library/dom'

/** Each step is a role and Testing Library's options, and looks inside what the step before it found. */
window.findAll = (steps) =>
  steps.reduce(
    (found, [role, options]) => found.flatMap((element) => queryAllByRole(element, role, options)),
    [document.body],
  )
