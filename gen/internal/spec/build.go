package spec

import (
	"fmt"
	"go/build/constraint"
	"strings"
)

const maxConstraintBytes = 1000

// buildConstraint parses the value, so that only the parsed form can reach a generated file.
func (v value) buildConstraint() (constraint.Expr, error) {
	text, err := v.text()
	if err != nil {
		return nil, err
	}
	if len(text) > maxConstraintBytes {
		return nil, fmt.Errorf("build is over %d bytes long; shorten it", maxConstraintBytes)
	}
	const prefix = "//go:build "
	expr, err := constraint.Parse(prefix + strings.TrimPrefix(text, prefix))
	if err == nil {
		// Go prints !(!a) in a form that it does not read.
		_, err = constraint.Parse(prefix + expr.String())
	}
	if err != nil {
		return nil, fmt.Errorf(`build %q is not a build constraint: %w; write one such as "linux && !386"`, text, err)
	}
	return expr, nil
}
