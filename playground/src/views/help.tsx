import { asset } from "../engine/assets";
import { Button, Dialog } from "../parts/controls";
import type { Tab } from "../work/document";
import { download } from "../work/files";

type Reference = [heading: string, rows: [written: string, meaning: string][]][];

const references: Record<Tab, Reference> = {
	Programs: [
		[
			"The language",
			[
				["x = 5 $ x + 1", "a definition, then an expression; $ comes between entries"],
				["lambda(a b) a + b", "a function; call it with commas, as in f(1, 2)"],
				["if c then a else b", "c must be true or false"],
				["let x = 1 and y = 2 in x + y end", "local names; with letrec they may be recursive"],
				["+ - * / %   ~3", "integers of any size; minus three"],
				["eq(a, b)   leq(a, b)   lt(a, b)", "equal; at most; less"],
				["nil   list(1, 2)   cons(x, l)", "lists; car(l) is the first item, and cdr(l) the rest"],
				['"text"   # note', "a string; a comment"],
			],
		],
		[
			"Here",
			[
				["Ctrl-Enter   Ctrl-Space", "run; complete a name"],
				[":help   :help map", "at the prompt, the commands and the prelude; one function"],
			],
		],
	],
	Automata: [
		[
			"Expressions",
			[
				["ab   a|b   a*   a+   a?", "one after the other; either; any number; at least one; perhaps"],
				["ε   [a-z]   .   \\*", "the empty string, from the ε button; a class; any character; a * itself"],
				["a+b   ∅   Σ", "in textbook notation: either; nothing; any symbol"],
			],
		],
		[
			"Automata",
			[
				[
					"      a    b\n-> p  p,q  p\n * q  -    q",
					"a table: -> marks the start, * accepts, and - is no move. A column may be ε",
				],
				[
					"start p\nstack Z\nfinal q\np, a, Z -> q, A Z",
					"a pushdown automaton. A move is: state, reads, pops -> state, pushes",
				],
			],
		],
		[
			"Scanners",
			[
				[
					"digit [0-9]\n%%\n{digit}+ NUMBER\n[ \\n]+   skip",
					"definitions, then rules. The longest match wins, and then the earlier rule. flex's files work too",
				],
			],
		],
	],
	Grammars: [
		[
			"Writing one",
			[
				[
					"E -> E + T | T",
					"a symbol with a rule is a non-terminal, and the first is the start. Put spaces between symbols",
				],
				["ε   eps   '|'", "the empty string, either way; a terminal in quotes"],
				['list = item { "," item }', "EBNF, where terminals are quoted. yacc's files work too"],
				[
					"num @{lexeme}\n@{lambda(a b) a + b}",
					"actions: a value is pushed; a function pops its arguments and pushes its result",
				],
			],
		],
		[
			"Here",
			[
				["id + 12", "an input is terminals with spaces between them; digits also stand for num"],
				["✓   ✗", "whether the method's table is free of conflicts"],
				["Backtracking", "tries the alternatives in order, and takes back those that fail"],
				["C B -> B C", "a rule of type 1 or 0; Parse then finds a shortest derivation"],
				["Earley", "parses with any grammar, and shows two trees for an ambiguous input"],
			],
		],
	],
};

async function licences(): Promise<void> {
	download("NOTICES.txt", new TextDecoder().decode(await asset("notices")));
}

export function Help({ tab, close, showTour }: { tab: Tab; close: () => void; showTour: () => void }) {
	return (
		<Dialog title={`Help: ${tab.toLowerCase()}`} close={close}>
			<p>
				New here? Ten exercises lead from a first expression to an LL(1) conflict.{" "}
				<Button on={showTour}>See the tour</Button>
			</p>
			{references[tab].map(([heading, rows]) => (
				<section key={heading}>
					<h3>{heading}</h3>
					<dl class="reference">
						{rows.map(([written, meaning]) => (
							<div key={written}>
								<dt>{written}</dt>
								<dd>{meaning}</dd>
							</div>
						))}
					</dl>
				</section>
			))}
			<p class="note">
				Your work is saved as you type. Ctrl-Z undoes any change, and Ctrl-Shift-Z redoes it. To set homework, write
				what students start from, and choose “Set as an exercise”.
			</p>
			<Button on={licences}>Licences</Button>
		</Dialog>
	);
}
