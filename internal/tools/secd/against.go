package secd

import (
	"fmt"
	"slices"

	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// Difference is the first place where someone's code is not ours.
type Difference struct {
	Expected, Found string          // an instruction, or the end of a list
	InCode          source.Location // for a list that is too short, its last instruction
	Source          source.Location // what our instruction comes from
	Expression      string          // that the differing part of their code is the code of, if any
	advice          *hint.Hint
}

const endOfList = "the end of the list"

// FirstDifference compares code in the order in which it is written. It
// returns nil if there is none. Where theirs is empty, a difference is at outer.
func FirstDifference(ours, theirs Code, outer Difference) *Difference {
	for i := range max(len(ours), len(theirs)) {
		here := outer
		here.Expected, here.Found = endOfList, endOfList
		if i < len(ours) {
			here.Expected, here.Source = ours[i].Head(), ours[i].At
		}
		if len(theirs) > 0 {
			here.InCode = theirs[min(i, len(theirs)-1)].At
		}
		if i < len(theirs) {
			here.Found = theirs[i].Head()
		}
		if here.Expected != here.Found {
			here.advice = adviceOn(ours, theirs, i)
			return &here
		}
		for k, block := range ours[i].blocks() {
			if inner := FirstDifference(block, theirs[i].blocks()[k], here); inner != nil {
				return inner
			}
		}
	}
	return nil
}

func adviceOn(ours, theirs Code, i int) *hint.Hint {
	heads := func(code Code) (texts []string) {
		for _, in := range code {
			texts = append(texts, in.Head())
		}
		slices.Sort(texts)
		return texts
	}
	switch {
	case slices.Equal(heads(ours), heads(theirs)):
		return hint.RightToLeft.With()
	case i < min(len(ours), len(theirs)) && ours[i].Op == Ld && theirs[i].Op == Ld:
		return hint.Addresses.With(ours[i].Name)
	}
	return nil
}

// diagnostic returns the difference as an error in their code, with a note at its source.
func (d *Difference) diagnostic() *source.Diagnostic {
	expected, found := draw.Shorten(d.Expected, 60), draw.Shorten(d.Found, 60)
	message := fmt.Sprintf("the code first differs here: expected %s, found %s", expected, found)
	if d.Found == endOfList {
		message = fmt.Sprintf("the code first differs after this: expected %s, found %s", expected, found)
	}
	note := source.Note{Location: d.Source, Message: expected + " belongs to the code of this"}
	notes := []source.Note{note}
	if d.Expression != "" && !d.advice.Gives(hint.Regrouped, hint.RegroupedOrReversed, hint.OtherTree) {
		notes = append(notes, source.Note{Message: "as it stands, yours is the code of " + draw.Shorten(d.Expression, 200)})
	}
	return d.advice.On(&source.Diagnostic{Location: d.InCode, Message: message, Notes: notes})
}
