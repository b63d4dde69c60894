import type { Draft } from "./document";
import { draftOf } from "./exercise";

declare const EXAMPLES: Draft[];

/** The first of each tab is what a newcomer sees there. */
export const examples = EXAMPLES;

export const tour = CHOICES.tour.map((exercise) => draftOf(exercise, "student"));
