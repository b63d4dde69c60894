package hint

import "lispkit/internal/lang/dialect"

// Code returns the pieces of code in the advice.
func (a Advice) Code(d dialect.Dialect) (code []string) {
	for i, part := range a.parts(d) {
		if i%2 == 1 {
			code = append(code, part)
		}
	}
	return code
}

// New is for advice that a test has read from the source.
func New(text, course string, isDefaultOnly bool) Advice {
	return Advice{text: text, course: course, isDefaultOnly: isDefaultOnly}
}
