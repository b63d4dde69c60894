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
