package resolve

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
)

// A location is a folder's place on disk and in its module.
type location struct {
	dir        string // absolute, with no symbolic links
	existing   string // dir, or its nearest ancestor that exists
	moduleRoot string // empty outside a module
	importPath string
}

func locate(dir string) (location, error) {
	if !filepath.IsAbs(dir) {
		// Links go first: ".." means the parent of the real working directory.
		wd, err := os.Getwd()
		if err != nil {
			return location{}, err
		}
		if wd, err = filepath.EvalSymlinks(wd); err != nil {
			return location{}, err
		}
		dir = filepath.Join(wd, dir)
	}
	l := location{importPath: "command-line-arguments"}
	l.dir, l.existing = followLinks(filepath.Clean(dir))
	for root, below := l.dir, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		if goMod, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			l.moduleRoot, l.importPath = root, path.Join(modfile.ModulePath(goMod), below)
			return l, nil
		}
		if root == filepath.Dir(root) {
			return l, nil
		}
	}
}

func followLinks(dir string) (resolved, existing string) {
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved, resolved
	}
	if dir == filepath.Dir(dir) {
		return dir, dir
	}
	parent, existing := followLinks(filepath.Dir(dir))
	return filepath.Join(parent, filepath.Base(dir)), existing
}

// sees applies the go command's rule for internal packages.
func (l location) sees(importPath string) bool {
	i := strings.LastIndex("/"+importPath+"/", "/internal/")
	return i < 0 || i > 0 && strings.HasPrefix(l.importPath+"/", importPath[:i])
}
