package survey

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// Wildcard ends a pattern.
const Wildcard = "..."

func isHidden(name string) bool { return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "_") }

// Folders lists those that a pattern such as ./... or cmd/job... matches, without those that the go command skips.
func Folders(pattern string) ([]string, error) {
	root, stem := filepath.Split(strings.TrimSuffix(pattern, Wildcard))
	root = filepath.Clean(root)
	w := walker{ignored: ignoredBy(root)}
	if stem == "" {
		w.folders = []string{root}
	}
	err := w.below(root, stem)
	return w.folders, err
}

type walker struct {
	folders []string
	ignored func(dir string) bool
}

func (w *walker) below(dir, stem string) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		if err != nil || !entry.IsDir() || !strings.HasPrefix(name, stem) || isHidden(name) || name == "testdata" ||
			IsFile(filepath.Join(path, "go.mod")) || w.ignored(path) {
			continue
		}
		w.folders = append(w.folders, path)
		if name != "vendor" { // which can be a package itself
			err = w.below(path, "")
		}
	}
	return err
}

// ignoredBy applies the ignore lines of the go.mod that governs a folder.
func ignoredBy(dir string) func(string) bool {
	root, module := Module(dir)
	return func(dir string) bool {
		absolute, _ := filepath.Abs(dir)
		relative, _ := filepath.Rel(root, absolute)
		below := "/" + filepath.ToSlash(relative) + "/"
		return slices.ContainsFunc(module.Ignore, func(ignore *modfile.Ignore) bool {
			path, fromRoot := strings.CutPrefix(ignore.Path, "./")
			at := strings.Index(below, "/"+strings.Trim(path, "/")+"/")
			return at == 0 || at > 0 && !fromRoot
		})
	}
}

// Module finds the go.mod that governs a folder. Outside any module, the root and the file are empty.
func Module(dir string) (root string, module *modfile.File) {
	root, _ = filepath.Abs(dir)
	for ; !IsFile(filepath.Join(root, "go.mod")); root = filepath.Dir(root) {
		if root == filepath.Dir(root) {
			return "", new(modfile.File)
		}
	}
	return root, ReadModFile(filepath.Join(root, "go.mod"))
}

// ReadModFile is empty for a file that cannot be read.
func ReadModFile(path string) *modfile.File {
	content, _ := os.ReadFile(path)
	for _, parse := range []func(string, []byte, modfile.VersionFixer) (*modfile.File, error){modfile.Parse, modfile.ParseLax} {
		if module, err := parse(path, content, nil); err == nil {
			return module
		}
	}
	return new(modfile.File)
}
