package gen

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
	"github.com/baggen-go/baggen/internal/survey"
)

//go:embed starter.yaml
var starter string

// Init writes a commented spec that generates as it stands. It never overwrites a file.
func Init(path string) error {
	name, err := spec.NameAfterFile(path)
	if err != nil {
		name = "Bag"
	}
	text := strings.NewReplacer("$NAME", name, "$COMMAND", commandFor(filepath.Dir(path)), "$FILE", asArgument(filepath.Base(path))).Replace(starter)
	switch err := output.Create(path, []byte(text)); {
	case errors.Is(err, fs.ErrExist):
		return fmt.Errorf("%s: already exists; name another file", path)
	case err != nil:
		return fmt.Errorf("%s: cannot write: %w", path, problem.Cause(err))
	}
	return nil
}

// asArgument quotes a word of a go:generate line, if need be.
func asArgument(word string) string {
	if quoted := strconv.Quote(word); quoted != `"`+word+`"` || strings.Contains(word, " ") {
		return quoted
	}
	return word
}

const (
	ourModule  = "github.com/baggen-go/baggen"
	ourCommand = ourModule + "/cmd/baggen"
)

// commandFor is how go generate can reach baggen from a folder. A version that the module pins comes first.
func commandFor(dir string) string {
	root, module := survey.Module(dir)
	if root == "" {
		return "baggen"
	}
	pinsUs := func(file *modfile.File) bool {
		return slices.ContainsFunc(file.Tool, func(tool *modfile.Tool) bool { return tool.Path == ourCommand })
	}
	if pinsUs(module) {
		return "go tool baggen"
	}
	here, _ := filepath.Abs(dir)
	for _, pattern := range []string{"*.mod", "*/*.mod"} {
		modFiles, _ := fs.Glob(os.DirFS(root), pattern)
		for _, name := range modFiles {
			path := filepath.Join(root, name)
			if relative, err := filepath.Rel(here, path); err == nil && pinsUs(survey.ReadModFile(path)) {
				return "go tool " + asArgument("-modfile="+filepath.ToSlash(relative)) + " baggen"
			}
		}
	}
	if slices.ContainsFunc(module.Require, func(r *modfile.Require) bool { return r.Mod.Path == ourModule && !r.Indirect }) {
		return "go run " + ourCommand
	}
	return "baggen"
}
