import Badge from './badge.gjs';

<template>
  <Badge class="featured" @label="Heirloom" />
</template>
