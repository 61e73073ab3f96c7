import Badge from './badge.gjs';

<template>
  <Badge label="Organic" />
</template>
