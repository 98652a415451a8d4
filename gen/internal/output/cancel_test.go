package output

import (
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gofrs/flock"

	"github.com/baggen-go/baggen/gen/internal/problem"
)

// The update of these tests replaces two files, removes one and adds one.
var (
	oldFiles = map[string]string{"a_gen.go": sample, "b_gen.go": sample, "gone_gen.go": sample}
	newFiles = map[string]string{"a_gen.go": sample + "// a\n", "b_gen.go": sample + "// b\n", "c_gen.go": sample}
)

func oldFolder(t *testing.T) string {
	dir := t.TempDir()
	for name, content := range oldFiles {
		if err := Create(filepath.Join(dir, name), []byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func renew(ctx context.Context, dir string) error {
	return Update(ctx, dir, func() ([]Change, error) {
		files := []File{{Path: filepath.Join(dir, "gone_gen.go")}}
		for name, content := range newFiles {
			files = append(files, File{Path: filepath.Join(dir, name), Content: []byte(content)})
		}
		return Compare(files, new(problem.List)), nil
	})
}

// wantFolder also fails on a temporary file.
func wantFolder(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, _ := os.ReadDir(dir)
	if got := snapshot(dir); len(entries) != len(want) || !maps.Equal(got, want) {
		t.Errorf("the folder holds %v with %q, want %q", entries, got, want)
	}
}

// A hookedContext lets a test act at each moment at which Update asks whether to stop.
type hookedContext struct {
	context.Context
	err func() error
}

func (c hookedContext) Err() error { return c.err() }

func stagedIn(dir string) []string {
	paths, _ := filepath.Glob(filepath.Join(dir, ".*.tmp"))
	return paths
}

func TestCancellingAtAnyMomentLeavesTheOldFilesOrTheNew(t *testing.T) {
	stoppedWithStagedFiles := false
	for moment := 1; ; moment++ {
		dir, asked, wasStaged := oldFolder(t), 0, false
		err := renew(hookedContext{context.Background(), func() error {
			if asked++; asked < moment {
				return nil
			}
			wasStaged = len(stagedIn(dir)) > 0
			return context.Canceled
		}}, dir)
		if err == nil {
			wantFolder(t, dir, newFiles)
			break
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		wantFolder(t, dir, oldFiles)
		stoppedWithStagedFiles = stoppedWithStagedFiles || wasStaged
	}
	if !stoppedWithStagedFiles {
		t.Error("no run was cancelled between writing aside and renaming")
	}
}

func TestARunThatWasOvertakenHalfWayIsFinishedThoughCancelled(t *testing.T) {
	dir, swept := oldFolder(t), false
	err := renew(hookedContext{context.Background(), func() error {
		if swept {
			return context.Canceled
		}
		if staged := stagedIn(dir); len(staged) > 0 {
			swept = os.Remove(staged[0]) == nil // as another run's sweep would
		}
		return nil
	}}, dir)
	if err != nil || !swept {
		t.Errorf("got %v; swept: %t", err, swept)
	}
	wantFolder(t, dir, newFiles)
}

func TestCancellingAbandonsTheLoading(t *testing.T) {
	dir := oldFolder(t)
	synctest.Test(t, func(t *testing.T) { // which fails if every goroutine is blocked
		ctx, cancel := context.WithCancel(t.Context())
		loaded := make(chan struct{})
		defer close(loaded)
		err := Update(ctx, dir, func() ([]Change, error) {
			cancel()
			<-loaded
			return nil, nil
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestCancellingEndsTheWaitForTheLock(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a folder has no lock")
	}
	dir := oldFolder(t)
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	if err := lock.Lock(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = lock.Unlock() }()
	synctest.Test(t, func(t *testing.T) { // whose clock is exact
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		start := time.Now()
		err := renew(ctx, dir)
		if waited := time.Since(start); !errors.Is(err, context.DeadlineExceeded) || waited != time.Second {
			t.Errorf("got %v after %v", err, waited)
		}
	})
	wantFolder(t, dir, oldFiles)
}
