package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/robustio"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// Apply replaces each file atomically. It writes them all aside before it renames the first, so a
// full disk leaves the old set whole.
func Apply(changes []Change) error {
	var staged []string
	defer func() {
		for _, path := range staged {
			_ = os.Remove(path) // gone already, unless a step failed
		}
	}()
	for _, change := range changes {
		// The go command ignores a name that starts with a dot, so a build meanwhile is safe.
		dir, name := filepath.Split(change.Path)
		path := filepath.Join(dir, "."+name+"."+rand.Text()+".tmp")
		staged = append(staged, path)
		if err := stage(path, change); err != nil {
			return cannotWrite(change.Path, err)
		}
	}
	for i, change := range changes {
		// On Windows a rename fails while a scanner or an editor has the file open; robustio retries.
		if err := robustio.Rename(staged[i], change.Path); err != nil {
			return cannotWrite(change.Path, err)
		}
	}
	return nil
}

func stage(path string, change Change) error {
	if err := Create(path, change.Content); err != nil || change.old == nil {
		return err
	}
	return os.Chmod(path, change.mode)
}

// Create writes a new file, and its folder if need be. It fails with fs.ErrExist rather than overwrite.
func Create(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

func cannotWrite(path string, err error) error {
	return fmt.Errorf("%s: cannot write: %w", path, problem.Cause(err))
}
