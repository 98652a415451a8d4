package acceptance

import (
	"path/filepath"
	"testing"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/sandbox"
)

func TestCommittedOutputIsCurrent(t *testing.T) {
	project := sandbox.Project(t)
	for specs, output := range map[string]string{"specs": "generated", "bench/specs": "bench/bags"} {
		diff, err := gen.Check(gen.Config{Specs: project.Glob(specs + "/*.yaml"), Dir: filepath.Join(project.Dir, output)})
		if err != nil {
			t.Fatal(err)
		}
		if diff != "" {
			t.Errorf("%s is stale; run go generate there\n%s", output, diff)
		}
	}
}
