// All that the adapter takes from Vue. esbuild would repeat the import for each file that has one.

export {
  computed,
  customRef,
  effect,
  getCurrentScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  shallowReactive,
  shallowRef,
  ssrContextKey,
  toRef,
  toValue,
  watch,
} from 'vue'
export type { MaybeRefOrGetter, Plugin, Ref } from 'vue'
