<script setup>
import TodoRow from './TodoRow.vue'

const props = defineProps({ useState: { type: Function, required: true } })
const state = props.useState()
</script>

<template>
  <table>
    <tbody>
      <TodoRow v-for="row in state.todos" :key="row.id" :row="row" />
    </tbody>
  </table>
</template>
