package load

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"
)

// baselineText describes the standard library of Go 1.26, so that neither what a spec means nor what it gives
// depends on the Go at hand. Each line has a package, and then its structs as Name=size/alignment on amd64.
// A package whose name another shares also lists its other types and its constants. TestBaseline writes it.
//
//go:embed baseline.txt
var baselineText string

// baseline has each package's names. One that is no struct has the zero shape.
var baseline = sync.OnceValue(func() map[string]map[string]shape {
	packages := map[string]map[string]shape{}
	for line := range strings.Lines(baselineText) {
		words := strings.Fields(line)
		names := map[string]shape{}
		for _, word := range words[1:] {
			name, numbers, _ := strings.Cut(word, "=")
			size, align, _ := strings.Cut(numbers, "/")
			var s shape
			s.size, _ = strconv.ParseInt(size, 10, 64)
			s.align, _ = strconv.ParseInt(align, 10, 64)
			names[name] = s
		}
		packages[words[0]] = names
	}
	return packages
})

// InBaseline reports whether Go 1.26 had a standard package.
func InBaseline(path string) bool { return baseline()[path] != nil }

// BaselineDeclares reports whether a package had a type or a constant then. It knows only for one whose name another shares.
func BaselineDeclares(path, name string) bool {
	_, declared := baseline()[path][name]
	return declared
}

// baselineShape guesses for a struct that is newer.
func baselineShape(path, name string) shape {
	if s := baseline()[path][name]; s.align != 0 {
		return s
	}
	return shape{size: 64, align: 8}
}
