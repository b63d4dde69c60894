package grammar

// Precedence is how tightly a terminal or a production binds. A Rank of 0 is none.
type Precedence struct {
	Rank          int
	Associativity Associativity
}

// Associativity decides between two of one rank.
type Associativity uint8

// The associativities.
const (
	Unspecified Associativity = iota
	Left
	Right
	NonAssociative
)

// Against decides between reducing by a production of precedence p, and shifting the next terminal.
func (p Precedence) Against(next Precedence) (verb Verb, decides bool) {
	switch {
	case p.Rank == 0 || next.Rank == 0:
		return Reject, false
	case p.Rank > next.Rank, p.Rank == next.Rank && next.Associativity == Left:
		return Reduce, true
	case p.Rank < next.Rank, next.Associativity == Right:
		return Shift, true
	}
	return Reject, next.Associativity == NonAssociative
}
