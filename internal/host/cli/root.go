package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"lispkit/ast"
)

const evalFlag = "eval"

const rootExamples = `  lispkit                                  start the REPL
  lispkit examples/factorial.lk            run a script
  lispkit -e 'sum(range(1, 101))'          run some text
  lispkit fib.lk 30                        apply the script's last entry to 30
  lispkit -l text -e words @notes.txt      apply a function to a file's text
  lispkit --ast=tree -e 'a * (b + c)'      print a tree
  lispkit --strict --check homework.lk     is this plain course LispKit?`

func (a *app) rootCommand() *cobra.Command {
	r := &runner{app: a}
	cmd := &cobra.Command{
		Use:   "lispkit [flags] [FILE [ARG...]]",
		Short: "Run LispKit programs",
		Long: "Run a LispKit script: FILE, or standard input if FILE is -. Without FILE, a terminal gets the REPL.\n" +
			"Each ARG is a LispKit expression, or @FILE for the text of that file (@- is standard input).\n" +
			"The script's last entry is applied to them.",
		Example:           rootExamples,
		Args:              cobra.ArbitraryArgs,
		ValidArgsFunction: completeScripts,
		RunE: func(cmd *cobra.Command, args []string) error {
			r.hasText = cmd.Flags().Changed(evalFlag)
			r.args = args
			if !r.hasText && len(args) > 0 {
				r.path, r.args = args[0], args[1:]
				if r.path == "" {
					return errors.New("the file name is empty")
				}
			}
			if err := r.validate(); err != nil {
				return err
			}
			a.conclude(r.start(), statusFailed)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&r.text, evalFlag, "e", "", "run `TEXT` in place of a file")
	addLoadFlag(flags, &r.libraries)
	flags.BoolVar(&r.raw, "raw", false, "print a result that is a string as its text, without quotes")
	flags.BoolVarP(&r.interactive, "interactive", "i", false, "enter the REPL afterwards")
	flags.Var(oneOf(&r.format, "", ast.Formats()...), "ast",
		"print the trees; the formats are lisp, tree, dot, json, lkc and latex")
	flags.Lookup("ast").NoOptDefVal = string(ast.Lisp) // --ast alone means --ast=lisp
	flags.BoolVar(&r.tokens, "tokens", false, "print the tokens")
	flags.BoolVar(&r.check, "check", false, "report errors and warnings, but do not run")
	r.dialectFlags.register(flags)
	flags.BoolVar(&r.trace, "trace", false, "show calls and their results on standard error")
	flags.StringSliceVar(&r.traceOnly, "trace-only", nil, "show only the calls of the functions `NAME,...`")
	flags.BoolVar(&r.disassemble, "disassemble", false, "show the code of each entry on standard error, before it runs")
	r.limitFlags.register(flags)
	cmd.MarkFlagsMutuallyExclusive("ast", "tokens", "check", "interactive", "disassemble")
	cmd.MarkFlagsMutuallyExclusive("raw", "interactive")
	return cmd
}

func (r *runner) validate() error {
	if len(r.args) > 0 && r.onlyAnalyses() {
		return errors.New("--ast, --tokens and --check take one file, and a format is written --ast=FORMAT")
	}
	for i, name := range r.traceOnly {
		r.traceOnly[i] = strings.TrimSpace(name)
	}
	return r.limitFlags.validate()
}
