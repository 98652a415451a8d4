package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"syscall"

	"github.com/gofrs/flock"
	"github.com/rogpeppe/go-internal/robustio"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// stagedName matches the files that Apply writes aside. The go command ignores a name that starts with
// a dot, so a build meanwhile is safe.
var stagedName = regexp.MustCompile(`^\..+_gen(_test)?\.go\.[A-Z2-7]{26}\.tmp$`)

// Apply makes the changes, which are all in one folder. It replaces each file atomically, and writes
// them all aside before it renames the first, so a full disk leaves the old set whole.
func Apply(dir string, changes []Change) error {
	defer lockAndSweep(dir, len(changes) > 0)()
	interrupt := make(chan os.Signal, 1)
	signal.Notify(interrupt, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(interrupt)

	staged := map[string]string{}
	defer func() {
		for _, path := range staged {
			_ = os.Remove(path) // gone already, unless a step failed
		}
	}()
	for _, change := range changes {
		if change.Content == nil {
			continue
		}
		folder, name := filepath.Split(change.Path)
		staged[change.Path] = filepath.Join(folder, "."+name+"."+rand.Text()+".tmp")
		if err := stage(staged[change.Path], change); err != nil {
			return cannotWrite(change.Path, err)
		}
	}
	if len(interrupt) > 0 {
		return errors.New("interrupted; no file has changed")
	}
	for _, change := range changes {
		if err := commit(staged[change.Path], change); err != nil {
			return cannotWrite(change.Path, err)
		}
	}
	return nil
}

// lockAndSweep makes parallel runs take turns, and then removes what a killed run had written aside.
// Where a folder cannot be locked, as on Windows, it does neither: each rename is still atomic.
func lockAndSweep(dir string, create bool) (unlock func()) {
	dir = filepath.Clean(dir)
	if create {
		_ = os.MkdirAll(dir, 0o777) // writing the first file reports any failure
	}
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	if lock.Lock() != nil {
		return func() {}
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if stagedName.MatchString(entry.Name()) {
			_ = os.Remove(filepath.Join(dir, entry.Name())) // it does no harm where it is
		}
	}
	return func() { _ = lock.Unlock() }
}

func commit(staged string, change Change) error {
	if change.Content != nil {
		// On Windows a rename fails while a scanner or an editor has the file open; robustio retries.
		return robustio.Rename(staged, change.Path)
	}
	if err := os.Remove(change.Path); !errors.Is(err, fs.ErrNotExist) {
		return err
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
