package acceptance

import (
	"path/filepath"
	"testing"

	"github.com/baggen-go/baggen/gen"
	"github.com/baggen-go/baggen/internal/sandbox"
)

func TestCommittedOutputIsCurrent(t *testing.T) {
	t.Parallel()
	project := sandbox.Project(t)
	diff, err := gen.Check(gen.Config{Specs: project.Glob("specs/*.yaml"), Dir: filepath.Join(project.Dir, "generated")})
	if err != nil {
		t.Fatal(err)
	}
	if diff != "" {
		t.Errorf("generated is stale; run go generate ./...\n%s", diff)
	}
}
