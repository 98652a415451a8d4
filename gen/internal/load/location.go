package load

import (
	"os"
	"path"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
)

// A Location is a folder's place on disk and in its module.
type Location struct {
	Dir        string // absolute, with no symbolic links
	ImportPath string
	Module     Module

	existing string // Dir, or its nearest ancestor that exists
}

// A Module is what a go.mod says. It is zero outside any.
type Module struct {
	Root, Path string
	GoLine     int    // its number in go.mod
	Go         string // such as go1.21; empty if there is no go line
}

// Locate takes a folder that need not exist.
func Locate(dir string) (Location, error) {
	if !filepath.IsAbs(dir) {
		// Links go first: ".." means the parent of the real working directory.
		wd, err := os.Getwd()
		if err != nil {
			return Location{}, err
		}
		if wd, err = filepath.EvalSymlinks(wd); err != nil {
			return Location{}, err
		}
		dir = filepath.Join(wd, dir)
	}
	l := Location{ImportPath: "command-line-arguments"}
	l.Dir, l.existing = followLinks(filepath.Clean(dir))
	for root, below := l.Dir, ""; ; root, below = filepath.Dir(root), path.Join(filepath.Base(root), below) {
		if goMod, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			l.Module = readModule(root, goMod)
			l.ImportPath = path.Join(l.Module.Path, below)
			return l, nil
		}
		if root == filepath.Dir(root) {
			return l, nil
		}
	}
}

func readModule(root string, goMod []byte) Module {
	m := Module{Root: root, Path: modfile.ModulePath(goMod)}
	if parsed, err := modfile.ParseLax("go.mod", goMod, nil); err == nil && parsed.Go != nil {
		m.Go, m.GoLine = "go"+parsed.Go.Version, parsed.Go.Syntax.Start.Line
	}
	return m
}

// folderOf finds a package of the module itself, which takes no go command.
func (m Module) folderOf(importPath string) (dir string, found bool) {
	below, inside := strings.CutPrefix(importPath+"/", m.Path+"/")
	if !inside || m.Root == "" {
		return "", false
	}
	dir = filepath.Join(m.Root, filepath.FromSlash(below))
	for parent := dir; parent != m.Root; parent = filepath.Dir(parent) {
		if exists(filepath.Join(parent, "go.mod")) {
			return "", false
		}
	}
	return dir, hasGoFiles(dir)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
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

// Sees applies the go command's rule for internal packages.
func (l Location) Sees(importPath string) bool {
	i := strings.LastIndex("/"+importPath+"/", "/internal/")
	return i < 0 || i > 0 && strings.HasPrefix(l.ImportPath+"/", importPath[:i])
}
