package output

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/baggen-go/baggen/gen/internal/problem"
	"github.com/baggen-go/baggen/internal/header"
)

// A File is what a path should hold.
type File struct {
	Path    string
	Content []byte      // nil if the file should go
	Pos     problem.Pos // of the spec that asks for it
}

// A Change is a file that is missing, stale or left over.
type Change struct {
	File
	old  []byte      // nil if the file is missing
	mode fs.FileMode // of the old file
}

// Compare returns the files that differ from the disk. A path that holds somebody else's file is a problem.
func Compare(files []File, problems *problem.List) []Change {
	var changes []Change
	for _, file := range files {
		change, err := inspect(file)
		if file.Content != nil {
			problems.Add(file.Pos, err) // what is in a leftover's place is simply not a leftover
		}
		if err == nil && !bytes.Equal(change.old, change.Content) {
			changes = append(changes, change)
		}
	}
	return changes
}

// inspect reads through a symbolic link, as the compiler does.
func inspect(file File) (Change, error) {
	if _, err := os.Lstat(file.Path); errors.Is(err, fs.ErrNotExist) {
		return Change{File: file}, nil
	} else if err != nil {
		return Change{}, err
	}
	foreign := fmt.Errorf("%s exists and baggen did not write it; move it away, or rename the bag", file.Path)
	info, err := os.Stat(file.Path)
	if err != nil || !info.Mode().IsRegular() {
		return Change{}, foreign
	}
	old, err := os.ReadFile(file.Path)
	if err != nil {
		return Change{}, err
	}
	// Git may check files out with CRLF, which does not make them stale.
	old = append([]byte{}, bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))...)
	if _, generated := header.Origin(old); !generated && len(bytes.TrimSpace(old)) > 0 {
		return Change{}, foreign
	}
	if file.Content != nil {
		file.Content = header.KeepStamp(old, file.Content)
	}
	return Change{file, old, info.Mode().Perm()}, nil
}

// Diff returns the changes as a unified diff.
func Diff(changes []Change) string {
	var diff strings.Builder
	for _, change := range changes {
		label := func(content []byte) string {
			if content == nil {
				return "/dev/null"
			}
			return filepath.ToSlash(change.Path)
		}
		diff.WriteString(udiff.Unified(label(change.old), label(change.Content), string(change.old), string(change.Content)))
	}
	return diff.String()
}
