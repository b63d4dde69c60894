// Converts between exercises and documents. An exercise keeps its id when it is corrected, so that a new link leads
// a student back to their answer.
import type { Exercise, Kind } from "../engine/protocol";
import { blank, type Content, type Doc, type Draft, fingerprint, originOf, pick } from "./document";

/** Returns an exercise's terms: the fields that the teacher sets, and that a student cannot change. */
export function termsOf(content: Content) {
	const { task, key, model, needs, points, accept, notation, modelNotation, answers, forbid, dialect } = content;
	return { task, key, model, needs, points, accept, notation, modelNotation, answers, forbid, dialect };
}

/** Returns a fingerprint of the terms. They are trimmed first, because saving an exercise as a file adds newlines. */
export const stampOf = (content: Content) =>
	fingerprint(JSON.stringify(Object.values(termsOf(content)).map((term) => term.trim())));

export function exerciseOf({ kind, content }: Pick<Doc, "kind" | "content">): Exercise {
	const { exercise: id, role, name, title, text, starter } = content;
	const own = role === "student" ? { title: title || name, starter } : { title: name, starter: text };
	return { id, kind, ...own, ...termsOf(content) };
}

export function draftOf({ id, title, starter, ...terms }: Exercise, role: "teacher" | "student"): Draft {
	return { ...terms, exercise: id, name: title, text: starter, dialect: terms.dialect || blank.dialect, role };
}

/** Returns the students' copy of an exercise. It includes the test strings, but never the teacher's solution. */
export function handOut(doc: Pick<Doc, "kind" | "content">): Draft {
	return { ...draftOf(exerciseOf(doc), "student"), input: doc.kind === "program" ? "" : doc.content.input };
}

/**
 * Gives an id to an exercise from version 2, which had no ids. The id is the origin of the draft that students were
 * given. The teacher's copy and a student's copy both compute the same id, so corrections still reach the student.
 */
export function identified(kind: Kind, content: Content, origin: string | undefined): Content {
	if (content.exercise || !(content.role || content.key)) return content;
	const given = content.role === "student" ? origin : originOf(kind, pick(blank, handOut({ kind, content })));
	return { ...content, exercise: given ?? "" };
}
