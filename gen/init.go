package gen

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/gen/internal/output"
	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/gen/internal/spec"
)

//go:embed starter.yaml
var starter string

// Init writes a commented spec that generates as it stands. It never overwrites a file.
func Init(path string) error {
	name, err := spec.NameAfterFile(path)
	if err != nil {
		name = "Bag"
	}
	argument := filepath.Base(path)
	if quoted := strconv.Quote(argument); quoted != `"`+argument+`"` || strings.Contains(argument, " ") {
		argument = quoted
	}
	text := strings.NewReplacer("$NAME", name, "$FILE", argument).Replace(starter)
	switch err := output.Create(path, []byte(text)); {
	case errors.Is(err, fs.ErrExist):
		return fmt.Errorf("%s: already exists; name another file", path)
	case err != nil:
		return fmt.Errorf("%s: cannot write: %w", path, problem.Cause(err))
	}
	return nil
}
