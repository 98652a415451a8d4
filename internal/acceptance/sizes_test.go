package acceptance

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/internal/sandbox"
)

func TestAFewCallsTakeFewLines(t *testing.T) {
	t.Parallel()
	for keys, most := range map[string]int{
		"methods: [Insert, Take]\ncompact: true":                150,
		"methods: [Insert, Take]":                               250,
		"methods: [InsertWait, TakeWait, Close]\ncompact: true": 600,
		"methods: [InsertWait, TakeWait, Close]":                800,
	} {
		module := sandbox.New(t)
		module.Generate(shape{"any", "any", "capacity: 1024"}.spec("Bag", "element: int", keys))
		if lines := strings.Count(module.Read("bag_gen.go"), "\n"); lines > most {
			t.Errorf("%d lines, want at most %d, for\n%s", lines, most, keys)
		}
	}
}

func TestCompactBagsTakeFewBytes(t *testing.T) {
	t.Parallel()
	const compact = "compact: true\ntests: false"
	module := sandbox.New(t)
	module.Generate(
		shape{"any", "any", "capacity: 8"}.spec("Open", compact, "element: int"),
		shape{"1", "1", "capacity: 64"}.spec("Ring", compact, "element: byte", methodsKey("Insert", "Take")),
		shape{keys: "capacity: 8"}.spec("Pool", compact, "element: '[16]byte'", methodsKey("Get", "Put")),
		shape{"1", "1", "capacity: 64"}.spec("Short", compact, "element: byte"),
		shape{"1", "1", "capacity: 1064"}.spec("Long", compact, "element: byte"),
	)
	// A constant below zero does not compile as a uintptr.
	module.Write("limits.go", `package sandbox
		import "unsafe"
		const (
			_ = 256 - unsafe.Sizeof(Open{})
			_ = 128 - unsafe.Sizeof(Ring{})
			_ = 224 - unsafe.Sizeof(Pool{})
			_ = 1000 - (unsafe.Sizeof(Long{}) - unsafe.Sizeof(Short{})) // the items, and nothing beside each
		)`)
	module.Env = []string{"GOARCH=amd64"}
	module.MustGo("build")
}

var commentOfBag = regexp.MustCompile(`(?m)((?:^//.*\n)+)type Bag\d+(\[.*\])? struct`)

func TestTheTypesCommentIsShort(t *testing.T) {
	t.Parallel()
	var specs []string
	for _, s := range algorithmShapes {
		specs = append(specs, s.spec(fmt.Sprint("Bag", len(specs)), "element: T\ntype_parameters: T any\ntests: false"))
	}
	module := sandbox.New(t)
	module.Generate(specs...)
	for i, spec := range specs {
		match := commentOfBag.FindStringSubmatch(module.Read(fmt.Sprintf("bag%d_gen.go", i)))
		if match == nil || strings.Count(match[1], "\n") > 14 {
			t.Errorf("want a comment of at most 14 lines, got %q, for\n%s", match, spec)
		}
	}
}
