<script setup>
import { useStore } from '@frond/vue'
import { keepCaret } from '@frond/yjs'
import { state } from './peers.js'

const app = useStore(state)
</script>

<template>
  <textarea :ref="keepCaret" v-model="app.notes" />
</template>
