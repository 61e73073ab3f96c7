import Panel from './panel.gjs';

<template>
  <Panel @title="Chard" @subtitle="Sow in spring" />
</template>
