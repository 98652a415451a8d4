package spec

import (
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/baggen-go/baggen/internal/plan"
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

// handles reads how many handles a side has.
func (v value) handles(most int) (int, error) {
	const keyword = "any"
	text, _ := v.text()
	if sameWord(text, keyword) {
		return plan.Any, nil
	}
	if text == "-1" || text != "" && !strings.ContainsFunc(text, unicode.IsDigit) {
		return 0, fmt.Errorf("%s %q is not a count; write 1 to %d, or %q for a side without handles", v.key, text, most, keyword)
	}
	return v.count(1, most)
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
