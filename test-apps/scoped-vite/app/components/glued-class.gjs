<template>
  <p class="stock-{{@level}}">Radish</p>
</template>
