// All that the adapter takes from React. esbuild would repeat the import for each file that has one.

export { useCallback, useDebugValue, useEffect, useMemo, useState, useSyncExternalStore } from 'react'
export type { Dispatch, SetStateAction } from 'react'
