package resolve

import (
	"go/build"
	"go/build/constraint"
	"go/types"
	"iter"
	"math/bits"
	"slices"
	"strings"
)

// A Platform is what the go command builds for.
type Platform struct{ OS, Arch string }

// Standard is the platform of generation, whatever the machine, so that the output is the same everywhere.
var Standard = Platform{"linux", "amd64"}

// Sizes returns nil for an unknown architecture.
func (p Platform) Sizes() types.Sizes { return types.SizesFor("gc", p.Arch) }

// platforms are Go's ports, the commonest first.
var platforms = func() (all []Platform) {
	for _, port := range []string{
		"linux amd64 arm64 386 arm riscv64 ppc64le ppc64 s390x loong64 mips mipsle mips64 mips64le",
		"darwin amd64 arm64", "windows amd64 arm64 386", "freebsd amd64 arm64 386 arm", "netbsd amd64 arm64 386 arm",
		"openbsd amd64 arm64 386 arm", "dragonfly amd64", "solaris amd64", "illumos amd64", "aix ppc64",
		"android arm64 amd64 arm 386", "ios arm64 amd64", "plan9 amd64 386 arm", "js wasm", "wasip1 wasm",
	} {
		words := strings.Fields(port)
		for _, arch := range words[1:] {
			all = append(all, Platform{words[0], arch})
		}
	}
	return all
}()

// A target is one build of the package.
type target struct {
	Platform
	tags []string
}

func (t target) has(tag string) bool {
	alsoOS := map[string]string{"android": "linux", "ios": "darwin", "illumos": "solaris"}
	switch tag {
	case t.OS, t.Arch, alsoOS[t.OS], "gc":
		return true
	case "unix":
		return !slices.Contains([]string{"windows", "plan9", "js", "wasip1"}, t.OS)
	}
	return slices.Contains(t.tags, tag) || slices.Contains(build.Default.ReleaseTags, tag)
}

// dependencyTags leaves out the tags that only the go command may set.
func (t target) dependencyTags() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(t.tags), func(tag string) bool {
		return slices.Contains([]string{"cgo", "race", "msan", "asan", "gccgo", "ignore"}, tag)
	}), ",")
}

// mostFreeTags bounds the search for a build that satisfies a constraint.
const mostFreeTags = 8

// satisfying yields the builds in which a constraint holds, the nearest to t first.
func (t target) satisfying(expr constraint.Expr) iter.Seq[target] {
	var free []string
	expr.Eval(func(tag string) bool { // Eval visits every tag
		isPlatform := slices.ContainsFunc(platforms, func(p Platform) bool { return target{p, t.tags}.has(tag) })
		if !isPlatform && !slices.Contains(free, tag) && len(free) < mostFreeTags {
			free = append(free, tag)
		}
		return false
	})
	sameArch := slices.DeleteFunc(slices.Clone(platforms), func(p Platform) bool { return p.Arch != t.Arch })
	return func(yield func(target) bool) {
		for _, platform := range slices.Concat([]Platform{t.Platform}, sameArch, platforms) {
			for set := range uint(1) << len(free) {
				candidate := target{platform, slices.Clone(t.tags)}
				for rest := set; rest != 0; rest &= rest - 1 {
					candidate.tags = append(candidate.tags, free[bits.TrailingZeros(rest)])
				}
				if expr.Eval(candidate.has) && !yield(candidate) {
					return
				}
			}
		}
	}
}

// nearest is the build in which a bag's element is read.
func (t target) nearest(expr constraint.Expr) target {
	if expr != nil {
		for candidate := range t.satisfying(expr) {
			return candidate
		}
	}
	return t
}
