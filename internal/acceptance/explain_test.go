package acceptance

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/sandbox"
)

var explainedTotal = regexp.MustCompile(`total +(\d+)`)

func explainedSizes(t *testing.T, module *sandbox.Module) (sizes []int) {
	var out strings.Builder
	if err := gen.Explain(gen.Config{Specs: module.Glob("*.yaml"), Dir: module.Dir}, &out); err != nil {
		t.Fatal(err)
	}
	for _, match := range explainedTotal.FindAllStringSubmatch(out.String(), -1) {
		size, _ := strconv.Atoi(match[1])
		sizes = append(sizes, size)
	}
	return sizes
}

// The compiler is the judge: an array of one length is not assignable to one of another.
func TestExplainAgreesWithSizeof(t *testing.T) {
	module := sandbox.New(t)
	module.Write("word_amd64.go", "package sandbox\ntype word uint64\n")
	module.Write("word_other.go", "//go:build !amd64\n\npackage sandbox\ntype word [3]uint16\n")
	var specs []string
	for i, keys := range []string{
		"element: int\ncapacity: 1000\nconsumers: 3",
		"element: word\ncapacity: 5\nconsumers: 1\ncache_line: 8",
		"element: struct{}\ncapacity: 70\nconsumers: 3\nalgorithm: ellen-sela",
		"element: '[3]byte'\ncapacity: 1\nconsumers: 3\nalgorithm: wait-free",
		"element: string\ncapacity: unbounded\nconsumers: 3\nproducers: 3",
		"element: time.Time\ncapacity_per_producer: 9\nconsumers: 3\nproducers: 3",
		"element: bool\ncapacity: 9\nconsumers: 3\nproducers: 3\nprimitive: cas",
		"element: word\ncapacity: 1\nconsumers: 1\nproducers: 2",
		"element: word\ncapacity: 9\nconsumers: any\nproducers: any",
		"element: struct{}\ncapacity: 64\nconsumers: 1\nproducers: any",
		"element: string\ncapacity: 100\nconsumers: any\nproducers: 3\ncache_line: 8",
		"element: 'struct{ n atomic.Int64; b bool }'\ncapacity: 9\nkind: pool",
		"element: word\ncapacity: 9\nkind: pool\nprimitive: cas",
	} {
		specs = append(specs, fmt.Sprintf("name: Bag%d\n%s\n", i, keys))
	}
	module.Generate(specs...)
	t.Setenv("GOOS", "linux")
	for _, arch := range []string{"amd64", "386", "arm"} {
		t.Setenv("GOARCH", arch)
		sizes, asserts := explainedSizes(t, module), "package sandbox\nimport \"unsafe\"\n"
		for i := range specs {
			asserts += fmt.Sprintf("var _ *[%d]byte = new([unsafe.Sizeof(Bag%d{})]byte)\n", sizes[i], i)
		}
		module.Write("asserts.go", asserts)
		module.MustGo("build")
	}
}

func TestASmallBagFitsInTwoKiB(t *testing.T) {
	module := sandbox.New(t)
	module.Generate("name: Bag\nelement: int\ncapacity: 8\nconsumers: 2\nblock: 1\ncache_line: 32\n")
	if size := explainedSizes(t, module)[0]; size > 2048 {
		t.Errorf("it takes %d bytes", size)
	}
}
