package spec

import (
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"strconv"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/templates"
)

var (
	leadingZero  = regexp.MustCompile(`^[-+]?0[0-9_]`)
	zeroFraction = regexp.MustCompile(`\.00?$`) // not ".000", which is a thousand in much of the world
)

func (v value) count(least, most int) (int, error) {
	text, err := v.text()
	if err != nil {
		return 0, err
	}
	n, err := strconv.ParseInt(zeroFraction.ReplaceAllString(text, ""), 0, 64)
	switch {
	case leadingZero.MatchString(text):
		return 0, fmt.Errorf("%s %q could be octal or decimal; drop the leading zero", v.key, text)
	case errors.Is(err, strconv.ErrSyntax):
		return 0, fmt.Errorf("%s %q is not a whole number; write plain digits, from %d to %d", v.key, text, least, most)
	case err != nil || n < int64(least) || n > int64(most):
		return 0, fmt.Errorf("%s %s is out of range; use %d to %d", v.key, text, least, most)
	}
	return int(n), nil
}

const maxCapacity = 1 << 24

func (v value) capacity() (int, error) {
	const unbounded = "unbounded"
	text, _ := v.text()
	if sameWord(text, unbounded) {
		return templates.Unbounded, nil
	}
	if problem.Nearest(text, []string{unbounded, "unlimited", "infinite", "infinity"}) != "" || text == "-1" {
		return 0, fmt.Errorf("%s %q is not a count; did you mean %q?", v.key, text, unbounded)
	}
	return v.count(1, maxCapacity)
}

func (v value) powerOfTwo(least, most int) (int, error) {
	n, err := v.count(least, most)
	if err != nil {
		return 0, err
	}
	if above := 1 << bits.Len(uint(n)); n != above/2 {
		return 0, fmt.Errorf("%s %d is not a power of two; use %d or %d", v.key, n, above/2, above)
	}
	return n, nil
}
