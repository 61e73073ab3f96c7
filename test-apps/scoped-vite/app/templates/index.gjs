import ChildSelector from '../components/child-selector.gjs';
import ClassArgument from '../components/class-argument.gjs';
import DroppedClass from '../components/dropped-class.gjs';
import ForeignClass from '../components/foreign-class.gjs';
import ForgottenAt from '../components/forgotten-at.gjs';
import GluedClass from '../components/glued-class.gjs';
import Healthy from '../components/healthy.gjs';
import HelperNotImported from '../components/helper-not-imported.gjs';
import LeakingStyle from '../components/leaking-style.gjs';
import LinkSelector from '../components/link-selector.gjs';
import MiscasedArgument from '../components/miscased-argument.gjs';
import ScopedStyle from '../components/scoped-style.gjs';
import UndefinedClass from '../components/undefined-class.gjs';

<template>
  <ChildSelector />
  <ClassArgument @isRipe={{true}} />
  <DroppedClass />
  <ForeignClass />
  <ForgottenAt />
  <GluedClass @level="high" />
  <Healthy @isRipe={{true}} />
  <HelperNotImported />
  <LeakingStyle />
  <LinkSelector />
  <MiscasedArgument />
  <ScopedStyle />
  <UndefinedClass />
</template>
