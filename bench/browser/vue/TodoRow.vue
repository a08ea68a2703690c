<script setup>
defineProps({ row: { type: Object, required: true } })
</script>

<template>
  <tr :class="row.done ? 'done' : 'open'">
    <td>{{ row.id }}</td>
    <td>{{ row.title }}</td>
    <td>{{ row.owner.name }}</td>
  </tr>
</template>
