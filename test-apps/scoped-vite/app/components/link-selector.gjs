import { LinkTo } from '@ember/routing';

<template>
  <LinkTo @route="archive">Archive</LinkTo>
</template>
