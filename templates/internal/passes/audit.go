package passes

import (
	"go/ast"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

var integerType = regexp.MustCompile(`^u?int(32|64)?$`)

// An audit is a kind of code that gosec asks about, and why the emitters' uses of it are safe.
type audit struct{ rule, why string }

var (
	conversions = audit{"G115", "Counts and indices are bounded. Positions, hashes and packed words wrap by design."}
	addresses   = audit{"G103", "An address becomes a number, and never a pointer again."}
	itemSlices  = audit{"G103", "A slice that is made from a pointer spans just that one item."}
	sliceHeader = audit{"G103", "The stand-in for len only reads a slice's header."}
)

// ExplainAudits tells gosec, and a reviewer, why a file's conversions are safe. Nobody can edit a generated file
// to do so. It speaks for the whole file, since which lines gosec can prove safe varies with its version.
func ExplainAudits(source []byte) ([]byte, error) {
	d, err := parse(source)
	if err != nil {
		return nil, err
	}
	var rules, reasons []string
	found := d.audits()
	for _, a := range []audit{conversions, addresses, itemSlices, sliceHeader} {
		if found[a] {
			rules, reasons = append(rules, a.rule), append(reasons, a.why)
		}
	}
	if rules == nil {
		return source, nil
	}
	comment := "// #nosec " + strings.Join(slices.Compact(rules), " ") + " -- " + strings.Join(reasons, "\n// ") + "\n\n"
	return []byte(d.between(d.FileStart, d.Package) + comment + d.between(d.Package, d.FileEnd)), nil
}

func (d *draft) audits() map[audit]bool {
	found := map[audit]bool{}
	for node := range ast.Preorder(d.File) {
		call, ok := node.(*ast.CallExpr)
		if !ok || len(call.Args) == 0 {
			continue
		}
		callee := d.between(call.Fun.Pos(), call.Fun.End())
		switch argument, _ := call.Args[0].(*ast.CallExpr); {
		case strings.HasSuffix(callee, ".Slice"):
			found[itemSlices] = true
		case argument != nil && strings.HasSuffix(d.between(argument.Fun.Pos(), argument.Fun.End()), ".Pointer"):
			found[addresses] = found[addresses] || callee == "uintptr"
			found[sliceHeader] = found[sliceHeader] || callee != "uintptr"
		case integerType.MatchString(callee) && !isNumber(call.Args[0]):
			found[conversions] = true
		}
	}
	return found
}

func isNumber(expr ast.Expr) bool {
	literal, ok := expr.(*ast.BasicLit)
	return ok && literal.Kind == token.INT
}
