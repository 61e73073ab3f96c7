import Panel from './panel.gjs';

<template>
  <Panel @title="Squash" @titleClass="caption" />
</template>
