import type { Draft } from "./document";
import { draftOf } from "./exercise";

declare const EXAMPLES: Draft[];

/** The example documents. A new user sees the first example of each tab when they open that tab. */
export const examples = EXAMPLES;

export const tour = CHOICES.tour.map((exercise) => draftOf(exercise, "student"));
