// An exercise as a document. Its id lasts through every correction, and leads a student back to their answer.
import type { Exercise, Kind } from "../engine/protocol";
import { blank, type Content, type Doc, type Draft, fingerprint, originOf, pick } from "./document";

/** What the teacher decides, and a student cannot change. */
export function termsOf(content: Content) {
	const { task, key, model, needs, points, accept, notation, modelNotation, answers, forbid, dialect } = content;
	return { task, key, model, needs, points, accept, notation, modelNotation, answers, forbid, dialect };
}

/** Stands for the terms. An exercise's file adds a line break here and there, which does not count. */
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

/** What a teacher gives out. It has the test strings, but never the teacher's solution. */
export function handOut(doc: Pick<Doc, "kind" | "content">): Draft {
	return { ...draftOf(exerciseOf(doc), "student"), input: doc.kind === "program" ? "" : doc.content.input };
}

/**
 * Version 2 had no ids, and knew an attempt by the origin of what was given out. That origin is now the id, on
 * both sides, so a teacher's corrections reach those attempts too.
 */
export function identified(kind: Kind, content: Content, origin: string | undefined): Content {
	if (content.exercise || !(content.role || content.key)) return content;
	const given = content.role === "student" ? origin : originOf(kind, pick(blank, handOut({ kind, content })));
	return { ...content, exercise: given ?? "" };
}
