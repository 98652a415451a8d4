package load

import (
	"go/build/constraint"
	"go/version"
	"slices"
	"strings"
)

func tagsIn(expr constraint.Expr) (tags []string) {
	expr.Eval(func(tag string) bool { // Eval visits every tag
		if !slices.Contains(tags, tag) {
			tags = append(tags, tag)
		}
		return false
	})
	return tags
}

// platformTags are those that the platform alone settles.
var platformTags = func() map[string]bool {
	tags := map[string]bool{"unix": true, "gc": true}
	for _, p := range platforms {
		for _, tag := range append([]string{p.OS, p.Arch}, baselines[p.Arch]...) {
			tags[tag] = true
		}
	}
	return tags
}()

// A search looks for a build in which a constraint holds.
type search struct {
	solver
	from Target
	free []string // the tags that it may turn on
}

func (t Target) searchAmong(tags []string) search {
	free := slices.DeleteFunc(tags, func(tag string) bool { return platformTags[tag] || t.has(tag) })
	return search{solver{map[string]bool{}}, t, free}
}

// nearest tries the platforms that suit, those most like its own first.
func (s search) nearest(expr constraint.Expr, suits func(Target) bool) (Target, bool) {
	experiments := experimentsAmong(s.from.toolTags())
	sameArch := slices.DeleteFunc(slices.Clone(platforms), func(p Platform) bool { return p.Arch != s.from.Arch })
	for _, platform := range slices.Concat([]Platform{s.from.Platform}, sameArch, platforms) {
		t := s.from
		t.Platform = platform
		if !suits(t) {
			continue
		}
		left := settle(expr, func(tag string) (bool, bool) {
			if slices.Contains(s.free, tag) {
				return false, false
			}
			return t.has(tag) || slices.Contains(experiments, tag), true
		})
		if on, ok := s.solve(left, s.free); ok {
			t.Tags = slices.Concat(t.Tags, on)
			return t, true
		}
	}
	return s.from, false
}

func anyBuild(Target) bool { return true }

// Nearest is the build in which a bag's element is read.
func (t Target) Nearest(expr constraint.Expr) Target {
	if expr == nil {
		return t
	}
	t, found := t.searchAmong(tagsIn(expr)).nearest(expr, anyBuild)
	t.neverCgo = found && !expr.Eval(func(tag string) bool { return tag == "cgo" || t.has(tag) })
	return t
}

// EverBuilds reports whether a file is part of some build that satisfies a constraint. Of the tags that
// name no platform, those that only the file mentions stay off.
func (t Target) EverBuilds(file File, expr constraint.Expr) bool {
	if expr == nil {
		return true
	}
	s := t.searchAmong(tagsIn(&constraint.AndExpr{X: expr, Y: &constraint.TagExpr{Tag: "cgo"}}))
	if own := ConstraintOf(file.Content); own != nil {
		expr = &constraint.AndExpr{X: expr, Y: own}
	}
	_, found := s.nearest(expr, func(t Target) bool { return t.NeedOf(file.Base, []byte("package p")) == Nothing })
	return found || s.gaveUp()
}

// Overlap reports whether some build satisfies both constraints, or may, if they are too intricate to tell.
// Every build satisfies nil.
func Overlap(a, b constraint.Expr) bool {
	if a == nil || b == nil || a.String() == b.String() {
		return true
	}
	both := &constraint.AndExpr{X: a, Y: b}
	tags := tagsIn(both)
	s := Target{Platform: Standard}.searchAmong(slices.Clone(tags))
	const oldest = "go1.18" // that has generics
	for _, release := range append(slices.DeleteFunc(tags, func(tag string) bool { return !isRelease(tag) }), oldest) {
		left := settle(both, func(tag string) (bool, bool) {
			return version.Compare(tag, newest(release, oldest)) <= 0, isRelease(tag)
		})
		if left.Expr != nil {
			_, left.value = s.nearest(left.Expr, anyBuild)
		}
		if left.value {
			return true
		}
	}
	return s.gaveUp()
}

func isRelease(tag string) bool { return strings.HasPrefix(tag, "go1.") && version.Lang(tag) == tag }
