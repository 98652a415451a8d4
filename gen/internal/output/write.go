package output

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	random "math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/gofrs/flock"
	"github.com/rogpeppe/go-internal/robustio"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/header"
)

// stagedName matches the files that apply writes aside. The go command ignores a name that starts with
// a dot, so a build meanwhile is safe.
var stagedName = regexp.MustCompile(`^\..+_gen(_test)?\.go\.[A-Z2-7]{26}\.tmp$`)

// A ChangesFunc works out the changes that a folder needs. It only reads.
type ChangesFunc func() ([]Change, error)

// Update makes the changes that find returns. If another run changes the folder meanwhile, it calls find again, so
// that two runs never both take one file. If ctx ends before a file is replaced, it returns the context's error.
func Update(ctx context.Context, dir string, find ChangesFunc) error {
	const mostAttempts = 100
	dir = filepath.Clean(dir)
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	defer func() { _ = lock.Unlock() }()
	for attempt := range mostAttempts {
		seen := snapshot(dir)
		changes, err := unlessCancelled(ctx, find)
		switch {
		case err != nil:
			return err
		case len(changes) == 0:
			if locked, _ := lock.TryLock(); locked {
				sweep(dir, nil)
			}
			return nil
		case attempt == 0:
			takeTurn(ctx, dir, lock)
		}
		switch err := apply(ctx, dir, changes, seen); {
		case errors.Is(err, errPartlyApplied):
			ctx = context.WithoutCancel(ctx) // to stop now would leave old files beside new
		case !errors.Is(err, errOvertaken):
			return err
		}
		if !lock.Locked() {
			backOff(ctx, attempt)
		}
	}
	return fmt.Errorf("%s: %w, again and again; run baggen when that is done", dir, errOvertaken)
}

var (
	errOvertaken     = errors.New("another program changed the generated files")
	errPartlyApplied = fmt.Errorf("%w while they were being replaced", errOvertaken)
)

// unlessCancelled abandons find when ctx ends, since loading types cannot be stopped.
func unlessCancelled(ctx context.Context, find ChangesFunc) ([]Change, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if ctx.Done() == nil {
		return find()
	}
	var changes []Change
	done := make(chan error, 1)
	go func() {
		var err error
		changes, err = find()
		done <- err
	}()
	select {
	case err := <-done:
		return changes, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func backOff(ctx context.Context, attempt int) {
	longest := time.Duration(attempt+1) * 20 * time.Millisecond
	select {
	case <-time.After(random.N(longest)):
	case <-ctx.Done():
	}
}

// takeTurn keeps parallel runs from overtaking each other. They are safe without it, which they
// must be: another program may hold the lock, and on Windows a folder has none.
func takeTurn(ctx context.Context, dir string, lock *flock.Flock) {
	const timeout, pause = 3 * time.Second, 5 * time.Millisecond
	_ = os.MkdirAll(dir, 0o777) // writing the first file reports any failure
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	_, _ = lock.TryLockContext(ctx, pause)
}

// snapshot reads every file that a run could have written.
func snapshot(dir string) map[string]string {
	contents := map[string]string{}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Type().IsRegular() && header.IsOutputName(entry.Name()) {
			content, _ := os.ReadFile(filepath.Join(dir, entry.Name())) // Compare reports any failure
			contents[entry.Name()] = string(content)
		}
	}
	return contents
}

// sweep removes what other runs have written aside. One of them may have been killed.
func sweep(dir string, own []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if stagedName.MatchString(entry.Name()) && !slices.Contains(own, path) {
			_ = os.Remove(path) // it does no harm where it is
		}
	}
}

// apply writes all the files aside before it renames the first, so a full disk leaves the old set whole.
//
// It then sweeps, and only then looks whether the folder is as it was seen. Of two runs that both find
// it so, the one that staged later has swept the other's files away, and the other's renames fail.
func apply(ctx context.Context, dir string, changes []Change, seen map[string]string) error {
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
	if err := ctx.Err(); err != nil { // the last moment at which nothing has changed
		return err
	}
	if sweep(dir, slices.Collect(maps.Values(staged))); !maps.Equal(snapshot(dir), seen) {
		return errOvertaken
	}
	for i, change := range changes {
		switch err := commit(staged[change.Path], change); {
		case errors.Is(err, fs.ErrNotExist) && i > 0:
			return errPartlyApplied
		case errors.Is(err, fs.ErrNotExist):
			return errOvertaken
		case err != nil:
			return cannotWrite(change.Path, err)
		}
	}
	return nil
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
	if err := os.Chmod(path, change.mode); !errors.Is(err, fs.ErrNotExist) { // if it was swept, its rename will say so
		return err
	}
	return nil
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
