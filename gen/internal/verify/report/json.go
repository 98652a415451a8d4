package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/verify/check"
)

// leadingKeys come first, in this order. The other properties follow in the order of the table.
var leadingKeys = []string{
	"name", "lock_free", "race_free", "linearizable", "strongly_linearizable", "complete", "states",
	"one_order", "lock_free_promised",
}

var verdictsInJSON = map[check.Verdict]string{check.Holds: "true", check.Unknown: "null", check.Broken: "false"}

// JSON is the report as one line.
func (r *Report) JSON() string {
	type field struct{ key, value string }
	name, _ := json.Marshal(r.program.Name) // a string cannot fail
	fields := []field{
		{"name", string(name)},
		{"complete", strconv.FormatBool(r.Complete)},
		{"states", strconv.Itoa(r.States)},
	}
	if r.Findings[check.LockFree].Standing == check.NotPromised {
		fields = append(fields, field{"lock_free_promised", "false"})
	}
	for _, row := range table {
		if finding, applies := r.Findings[row.property]; applies {
			fields = append(fields, field{row.key, verdictsInJSON[finding.Verdict]})
		}
	}

	rank := func(f field) int {
		if at := slices.Index(leadingKeys, f.key); at >= 0 {
			return at
		}
		return len(leadingKeys)
	}
	slices.SortStableFunc(fields, func(a, b field) int { return cmp.Compare(rank(a), rank(b)) })
	var members []string
	for _, f := range fields {
		members = append(members, fmt.Sprintf("%q:%s", f.key, f.value))
	}
	return "{" + strings.Join(members, ",") + "}\n"
}
