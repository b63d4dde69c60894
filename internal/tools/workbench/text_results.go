package workbench

import (
	"cmp"
	"strconv"

	"lispkit/internal/support/draw"
)

// TextResults holds the results of asking one question about several texts, as when --match is repeated.
type TextResults []TextResult

// TextResult is a text and the result for that text.
type TextResult struct {
	Text   string `json:"text"`
	Result Result `json:"result"`
}

// ForEach calls ask on each text, and returns the results as TextResults. If there is only one
// text, ForEach returns the result for that text directly.
func ForEach[R Result](texts []string, ask func(text string) (R, error)) (Result, error) {
	var all TextResults
	for _, text := range texts {
		r, err := ask(text)
		if err != nil {
			return nil, err
		}
		all = append(all, TextResult{text, r})
	}
	if len(all) == 1 {
		return all[0].Result, nil
	}
	return all, nil
}

func (s TextResults) Write(p *draw.Page) {
	for _, one := range s {
		p.Heading(strconv.Quote(one.Text))
		one.Result.Write(p)
	}
}

// Draw draws the results one after another, and returns the first error.
func (s TextResults) Draw(w *draw.Writer) (err error) {
	for _, one := range s {
		err = cmp.Or(err, one.Result.Draw(w))
	}
	return err
}

// Err returns the first error among the results, so the answer is yes only if every answer is yes.
func (s TextResults) Err() (err error) {
	for _, one := range s {
		err = cmp.Or(err, one.Result.Err())
	}
	return err
}
