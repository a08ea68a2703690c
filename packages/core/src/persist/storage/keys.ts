/** A logged edit's key is the text's key, this, its writer and its time. */
export const EDIT_INFIX = ':frond:'

/** Ends such a key if a closing page writes it. `indexedDbStorage` then stores it at once, in `localStorage`. */
export const UNSAVED = ':unsaved'
