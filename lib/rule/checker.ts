// Everything that a rule can ask about the program. Each question is documented where its function is defined.
import {
  findFileHiding,
  getComponentKind,
  getComponentName,
  listOwners,
  listSubclasses,
} from '../checker/components/index.ts';
import {
  callsOwnCode,
  findClosedBlocks,
  findIgnoredArguments,
  findReadNeedingObject,
  getLostAttributes,
  getMismatches,
  getSplattributesOfCall,
  isOnlyRenderedAsTag,
} from '../checker/contracts/index.ts';
import {
  describeCalleeFiles,
  getHelper,
  getKeyword,
  getReads,
  isSurelyMeant,
  listInvocations,
  listUnknownKeys,
  listUnknownNames,
  resolveFreeCallee,
  resolvesTo,
} from '../checker/evaluation/index.ts';
import {
  findAbsentAction,
  findIntendedEvent,
  findMethod,
  findNonFunction,
  listCalleeSignatures,
  listConstantConditions,
  listFunctionSlots,
  listStrictModeFaults,
} from '../checker/calls/index.ts';
import { listRoutesRendering, mayRenderOutsideRoute } from '../checker/inference/index.ts';
import { listLinkedRoutes, listLinkFaults, listMisspeltRoutes } from '../checker/links/index.ts';
import {
  findBareNameCandidates,
  findMisreading,
  findRouteGives,
  getThisProperties,
  isOfRoute,
  listMisspeltHashKeys,
  listMisspeltKeys,
  listUnboundNames,
  listUnknownMembers,
  listUnknownProperties,
  listUnpassedArguments,
  listUnusedOptions,
} from '../checker/members/index.ts';
import { findAllowedInstead, getLiterals, isTextCertain } from '../checker/strings/index.ts';
import {
  hasThisFallback,
  isBuiltByEmbroider,
  isEmberFrom,
  isTestModule,
  listConflictingFiles,
  mayBeTransformed,
} from '../checker/resolve/index.ts';
import { lookUpRoute } from '../checker/routes/index.ts';
import { getDeprecation, getSignature } from '../checker/types/index.ts';
import {
  checkTemplateUsage,
  explainUnrendered,
  findMissingImport,
  isPassedByDynamicCall,
  listMissingArguments,
} from '../checker/usage/index.ts';
import { getComplexity } from '../graph/catalog/index.ts';
import { createBoundaryCheck, isNamed, listDefinedNames } from '../graph/policy/index.ts';
import {
  describeElement,
  isTranslated,
  listAbsentIds,
  listControlFaults,
  listDuplicateIds,
  listNestingFaults,
  listRenderCycles,
  mayMoveContent,
} from '../graph/rendering/index.ts';
import { listResourceUses, lookUpIcon, lookUpUrl, mayBeLeftOutOfBuild } from '../graph/resources/index.ts';
import {
  describeSheetPosition,
  findScopedClassHelper,
  getScopedCssBuildOfFile,
  listForeignClasses,
  listHelperCalls,
  listUndefinedClasses,
  listUnscopedClasses,
  listUnscopedStyles,
  listUnusedSelectors,
} from '../graph/styles/index.ts';
import type { Graph, Template } from '../state/index.ts';
import { getReordering, listJoinedClasses, listUnknownClasses } from '../tailwind/index.ts';
import { ProjectChecker } from './project-checker.ts';

/** Answers questions for the rules that lint one template. Answers are cached, so rules share the work. */
export class Checker extends ProjectChecker {
  constructor(
    graph: Graph,
    readonly template: Template,
  ) {
    super(graph);
  }

  /** Whether the template is part of a test. */
  get isTest(): boolean {
    return isTestModule(this.graph, this.template.module);
  }

  // What names and calls mean
  readonly listInvocations = this.#inTemplate(listInvocations);
  readonly getHelper = this.#inTemplate(getHelper);
  readonly getKeyword = this.#inTemplate(getKeyword);
  readonly resolveFreeCallee = this.#inTemplate(resolveFreeCallee);
  readonly resolvesTo = this.#inTemplate(resolvesTo);
  readonly listUnknownNames = this.#inTemplate(listUnknownNames);
  readonly isSurelyMeant = this.#inTemplate(isSurelyMeant);
  readonly hasThisFallback = this.inProject(hasThisFallback);
  readonly isBuiltByEmbroider = this.#inTemplate(isBuiltByEmbroider);
  readonly mayBeTransformed = this.inProject(mayBeTransformed);
  readonly listConflictingFiles = this.#inTemplate(listConflictingFiles);
  readonly findMissingImport = this.#inTemplate(findMissingImport);
  readonly isEmberFrom = this.#inTemplate(isEmberFrom);

  // Components and their contracts
  readonly listOwners = this.#inTemplate(listOwners);
  readonly listSubclasses = this.inProject(listSubclasses);
  readonly getComponentName = this.inProject(getComponentName);
  readonly findFileHiding = this.inProject(findFileHiding);
  readonly getComponentKind = this.inProject(getComponentKind);
  readonly getSignature = this.inProject(getSignature);
  readonly getDeprecation = this.inProject(getDeprecation);
  readonly describeCalleeFiles = this.inProject(describeCalleeFiles);
  readonly callsOwnCode = this.inProject(callsOwnCode);
  readonly getReads = this.#inTemplate(getReads);
  readonly isPassedByDynamicCall = this.inProject(isPassedByDynamicCall);
  readonly getMismatches = this.inProject(getMismatches);
  readonly findMisreading = this.inProject(findMisreading);
  readonly findIgnoredArguments = this.#inTemplate(findIgnoredArguments);
  readonly findClosedBlocks = this.inProject(findClosedBlocks);
  readonly getLostAttributes = this.#inTemplate(getLostAttributes);
  readonly getSplattributesOfCall = this.inProject(getSplattributesOfCall);
  readonly findReadNeedingObject = this.inProject(findReadNeedingObject);
  readonly isOnlyRenderedAsTag = this.inProject(isOnlyRenderedAsTag);
  readonly listMissingArguments = this.#inTemplate(listMissingArguments);
  readonly listUnpassedArguments = this.#inTemplate(listUnpassedArguments);
  readonly listUnusedOptions = this.#inTemplate(listUnusedOptions);

  // Values
  readonly getLiterals = this.#inTemplate(getLiterals);
  readonly isTextCertain = this.inProject(isTextCertain);
  readonly findAllowedInstead = this.inProject(findAllowedInstead);
  readonly getThisProperties = this.#inTemplate(getThisProperties);
  readonly listUnknownProperties = this.#inTemplate(listUnknownProperties);
  readonly listUnboundNames = this.#inTemplate(listUnboundNames);
  readonly findBareNameCandidates = this.#inTemplate(findBareNameCandidates);
  readonly listUnknownMembers = this.#inTemplate(listUnknownMembers);
  readonly listMisspeltKeys = this.#inTemplate(listMisspeltKeys);
  readonly listMisspeltHashKeys = this.#inTemplate(listMisspeltHashKeys);
  readonly listUnknownKeys = this.#inTemplate(listUnknownKeys);

  // Functions
  readonly listCalleeSignatures = this.#inTemplate(listCalleeSignatures);
  readonly listFunctionSlots = this.#inTemplate(listFunctionSlots);
  readonly listStrictModeFaults = this.#inTemplate(listStrictModeFaults);
  readonly listConstantConditions = this.#inTemplate(listConstantConditions);
  readonly findMethod = this.#inTemplate(findMethod);
  readonly findNonFunction = this.#inTemplate(findNonFunction);
  readonly findAbsentAction = this.#inTemplate(findAbsentAction);
  readonly findIntendedEvent = this.#inTemplate(findIntendedEvent);

  // Routes
  readonly listLinkedRoutes = this.#inTemplate(listLinkedRoutes);
  readonly listMisspeltRoutes = this.#inTemplate(listMisspeltRoutes);
  readonly lookUpRoute = this.#inTemplate(lookUpRoute);
  readonly listLinkFaults = this.#inTemplate(listLinkFaults);
  readonly listRoutesRendering = this.#inTemplate(listRoutesRendering);
  readonly mayRenderOutsideRoute = this.#inTemplate(mayRenderOutsideRoute);
  readonly isOfRoute = this.#inTemplate(isOfRoute);
  readonly findRouteGives = this.#inTemplate(findRouteGives);

  // What is used
  readonly checkTemplateUsage = this.#inTemplate(checkTemplateUsage);
  readonly explainUnrendered = this.#inTemplate(explainUnrendered);

  // The rendered page
  readonly describeElement = this.inProject(describeElement);
  readonly listNestingFaults = this.#inTemplate(listNestingFaults);
  readonly listControlFaults = this.#inTemplate(listControlFaults);
  readonly listDuplicateIds = this.#inTemplate(listDuplicateIds);
  readonly listAbsentIds = this.#inTemplate(listAbsentIds);
  readonly isTranslated = this.#inTemplate(isTranslated);
  readonly listRenderCycles = this.#inTemplate(listRenderCycles);
  readonly mayMoveContent = this.#inTemplate(mayMoveContent);

  // Translations, icons and public files
  readonly listResourceUses = this.#inTemplate(listResourceUses);
  readonly mayBeLeftOutOfBuild = this.inProject(mayBeLeftOutOfBuild);
  readonly lookUpIcon = this.#inTemplate(lookUpIcon);
  readonly lookUpUrl = this.inProject(lookUpUrl);

  // Styles
  readonly listUndefinedClasses = this.#inTemplate(listUndefinedClasses);
  readonly listUnscopedClasses = this.#inTemplate(listUnscopedClasses);
  readonly listUnknownClasses = this.#inTemplate(listUnknownClasses);
  readonly listForeignClasses = this.#inTemplate(listForeignClasses);
  readonly listUnusedSelectors = this.#inTemplate(listUnusedSelectors);
  readonly listUnscopedStyles = this.#inTemplate(listUnscopedStyles);
  readonly findScopedClassHelper = this.#inTemplate(findScopedClassHelper);
  readonly listHelperCalls = this.#inTemplate(listHelperCalls);
  readonly getScopedCssBuildOfFile = this.inProject(getScopedCssBuildOfFile);
  readonly describeSheetPosition = this.inProject(describeSheetPosition);
  readonly listJoinedClasses = this.#inTemplate(listJoinedClasses);
  readonly getReordering = this.#inTemplate(getReordering);

  // A team's policy
  readonly createBoundaryCheck = this.#inTemplate(createBoundaryCheck);
  readonly isNamed = this.#inTemplate(isNamed);
  readonly listDefinedNames = this.#inTemplate(listDefinedNames);
  readonly getComplexity = this.#inTemplate(getComplexity);

  #inTemplate<Args extends unknown[], Result>(
    ask: (graph: Graph, template: Template, ...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => ask(this.graph, this.template, ...args);
  }
}
