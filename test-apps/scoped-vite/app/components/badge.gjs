<template>
  <mark>{{@label}}</mark>
</template>
