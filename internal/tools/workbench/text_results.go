package workbench

import (
	"cmp"
	"strconv"

	"lispkit/internal/support/draw"
)

// Several is the results of one question, for each of some texts.
type TextResults []TextResult

// ForText is one of those.
type TextResult struct {
	Text   string `json:"text"`
	Result Result `json:"result"`
}

// ForEach asks of each text. The result for just one is as it would be alone.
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

// Draw draws each, one after another.
func (s TextResults) Draw(w *draw.Writer) (err error) {
	for _, one := range s {
		err = cmp.Or(err, one.Result.Draw(w))
	}
	return err
}

// Err is nil only if each answer is yes.
func (s TextResults) Err() (err error) {
	for _, one := range s {
		err = cmp.Or(err, one.Result.Err())
	}
	return err
}
