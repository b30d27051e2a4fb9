import type { TemplateKernel } from "../../../../host/print/templates/kernel.js";
import { openTemplateMatcher, type TemplateMatcher } from "../../../../host/print/templates/matcher.js";

const PAGE_BYTES = 65_536;

/** A matcher for templates that are in no pack. They are put in new memory, so the kernel should do nothing else. */
export function loadTemplates(kernel: TemplateKernel, section: Uint8Array): TemplateMatcher {
  const address = PAGE_BYTES * kernel.memory.grow(Math.ceil(section.length / PAGE_BYTES));
  new Uint8Array(kernel.memory.buffer).set(section, address);
  return openTemplateMatcher(kernel, address, section.length);
}
