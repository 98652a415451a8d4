//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// stuckGo stands in for the go command. It signals baggen, and gives no answer for as long as baggen lives.
const stuckGo = "#!/bin/sh\nkill -%d $PPID\nwhile kill -0 $PPID; do sleep 0.1; done\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contentsOf(t *testing.T, dir string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	contents := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		contents[entry.Name()] = string(content)
	}
	return contents
}

// catch also gives a child the signal's default action, even if these tests were started with it ignored.
func catch(t *testing.T, s syscall.Signal) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, s)
	t.Cleanup(func() { signal.Stop(caught) })
}

func TestASignalStopsTheCommandWhileItLoadsTypes(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(s.String(), func(t *testing.T) {
			catch(t, s)
			dir, bin := t.TempDir(), t.TempDir()
			spec := filepath.Join(dir, "bag.yaml")
			const keys = "package: p\ncapacity: 8\nproducers: any\nconsumers: any\nelement: "
			must(t, os.WriteFile(spec, []byte(keys+"int"), 0o666))
			must(t, dispatch([]string{"-o", dir, spec}, streams{}))
			must(t, os.WriteFile(spec, []byte(keys+"time.Duration"), 0o666))
			must(t, os.WriteFile(filepath.Join(bin, "go"), fmt.Appendf(nil, stuckGo, s), 0o777))
			before := contentsOf(t, dir)

			ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only a hang takes so long
			defer cancel()
			command := exec.CommandContext(ctx, "baggen", "-o", dir, spec)
			command.Env = append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
			said, err := command.CombinedOutput()

			exit, ok := errors.AsType[*exec.ExitError](err)
			if !ok || exit.Sys().(syscall.WaitStatus).Signal() != s {
				t.Errorf("baggen ended with %v, want the signal", err)
			}
			if got := strings.TrimSpace(string(said)); got != "interrupted; no file has changed" {
				t.Errorf("baggen said %q", got)
			}
			if !maps.Equal(contentsOf(t, dir), before) {
				t.Error("the folder has changed")
			}
		})
	}
}

func TestASignalWaitsForTheWritingToEnd(t *testing.T) {
	catch(t, syscall.SIGTERM)
	for outcome, want := range map[error]string{
		nil:                     "interrupted; every file is up to date",
		context.Canceled:        "interrupted; no file has changed",
		errors.New("disk full"): "disk full",
	} {
		err := holdingSignals(func(ctx context.Context) error {
			if err := syscall.Kill(os.Getpid(), syscall.SIGTERM); err != nil {
				return err
			}
			<-ctx.Done()
			return outcome
		})
		if got, ok := errors.AsType[interruption](err); !ok || got.signal != syscall.SIGTERM || got.Error() != want {
			t.Errorf("got %#v, want an interruption that says %q", err, want)
		}
	}
}

func TestAnIgnoredSignalStaysIgnored(t *testing.T) {
	signal.Ignore(syscall.SIGINT)
	defer catch(t, syscall.SIGINT) // which undoes that
	must(t, holdingSignals(func(context.Context) error { return nil }))
	if !signal.Ignored(syscall.SIGINT) {
		t.Error("SIGINT was caught")
	}
}
