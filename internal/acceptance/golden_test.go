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
	configs := []gen.Config{{Specs: project.Glob("specs/*.yaml"), Dir: filepath.Join(project.Dir, "generated")}}
	for _, spec := range project.Glob("examples/*/*.yaml") {
		configs = append(configs, gen.Config{Specs: []string{spec}, Dir: filepath.Dir(spec)})
	}
	for _, config := range configs {
		diff, err := gen.Check(config)
		if err != nil {
			t.Fatal(err)
		}
		if diff != "" {
			t.Errorf("%s is stale; run go generate ./...\n%s", config.Dir, diff)
		}
	}
}
