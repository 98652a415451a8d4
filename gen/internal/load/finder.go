package load

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"

	"github.com/baggen-go/baggen/gen/internal/spec"
)

// ErrNoGo is why a package cannot be found where there is no go command.
var ErrNoGo = errors.New("only the go command can find it, and there is none on the PATH; install Go")

// A Finder finds packages' folders. It asks the go command only for those outside the output's module,
// and never has it build anything, so it can leave the user's environment as it is.
type Finder struct {
	at      Location
	folders map[string]folder // by import path
	env     func() (goEnv, error)
	version string // of the go command, once that has run

	experiments func() []string
}

type folder struct {
	dir        string
	isStandard bool
	err        error
}

type goEnv struct{ GOROOT, GOFLAGS, GOVERSION, GOEXPERIMENT string }

// NewFinder finds packages as the one at a location would import them.
func NewFinder(at Location) *Finder {
	f := &Finder{at: at, folders: map[string]folder{}}
	f.env, f.experiments = sync.OnceValues(f.askEnv), sync.OnceValue(f.askExperiments)
	return f
}

// askEnv has a GOROOT even without a go command, if baggen knows of one.
func (f *Finder) askEnv() (env goEnv, err error) {
	var stderr strings.Builder
	ask := exec.Command("go", "env", "-json", "GOROOT", "GOFLAGS", "GOVERSION", "GOEXPERIMENT")
	ask.Dir, ask.Stderr = f.at.existing, &stderr
	answer, err := ask.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return goEnv{GOROOT: build.Default.GOROOT}, ErrNoGo
	case err != nil:
		return env, goFailed(cmp.Or(stderr.String(), err.Error()))
	}
	err = json.Unmarshal(answer, &env)
	f.version, _, _ = strings.Cut(env.GOVERSION, " ")
	return env, err
}

func goFailed(said string) error {
	return fmt.Errorf("the go command failed: %s", strings.TrimSpace(said))
}

// Outdated says to rebuild baggen if the module or the go command is for a newer Go. Otherwise it is nil.
func (f *Finder) Outdated() error { return outdated(f.at.Module.Go, f.version) }

// Find looks for several packages with at most one listing.
func (f *Finder) Find(paths ...string) {
	var elsewhere []string
	for _, path := range paths {
		if _, known := f.folders[path]; known {
			continue
		}
		if err := spec.CheckImportPath(path); err != nil {
			f.folders[path] = folder{err: err}
		} else if dir, found := f.at.Module.folderOf(path); found {
			f.folders[path] = folder{dir: dir}
		} else if dir, found := f.inGoRoot(path); found {
			f.folders[path] = folder{dir: dir, isStandard: true}
		} else {
			elsewhere = append(elsewhere, path)
		}
	}
	if len(elsewhere) == 0 {
		return
	}
	listed, err := f.list(elsewhere)
	for _, path := range elsewhere {
		f.folders[path] = folder{err: cmp.Or(err, errors.New("the go command does not list it; check the path"))}
	}
	for _, pkg := range listed {
		if hasGoFiles(pkg.Dir) {
			f.folders[pkg.PkgPath] = folder{dir: pkg.Dir}
		} else if len(pkg.Errors) > 0 {
			f.folders[pkg.PkgPath] = folder{err: notFound(pkg.PkgPath, pkg.Errors[0].Msg)}
		}
	}
}

func notFound(path, said string) error {
	if strings.Contains(said, "-mod=vendor") || strings.Contains(said, "vendor/modules.txt") {
		return fmt.Errorf(`it is not in the vendor folder; if the path is right, add import _ %q to a Go file, run "go mod vendor", and generate again`, path)
	}
	return fmt.Errorf("%s; check the path, and that go.mod requires its module", said)
}

func hasDomain(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	return strings.Contains(first, ".")
}

func (f *Finder) inGoRoot(path string) (dir string, found bool) {
	if hasDomain(path) {
		return "", false
	}
	env, _ := f.env()
	dir = filepath.Join(env.GOROOT, "src", filepath.FromSlash(path))
	return dir, env.GOROOT != "" && hasGoFiles(dir)
}

func (f *Finder) list(paths []string) ([]*packages.Package, error) {
	env, err := f.env()
	if err != nil {
		return nil, err
	}
	config := &packages.Config{Mode: packages.NeedName | packages.NeedFiles, Dir: f.at.existing}
	config.Env = append(os.Environ(), "GOFLAGS="+listingFlags(env.GOFLAGS), "GOPACKAGESDRIVER=off")
	if flagIn(env.GOFLAGS, "mod") == "mod" && f.at.Module.Root != "" {
		// The go command may then rewrite go.mod and go.sum, so it gets copies.
		scratch, err := os.MkdirTemp("", "baggen")
		if err != nil {
			return nil, err
		}
		defer func() { _ = os.RemoveAll(scratch) }()
		if err := f.copyModFiles(flagIn(env.GOFLAGS, "modfile"), scratch); err != nil {
			return nil, err
		}
		config.BuildFlags = []string{"-modfile=" + filepath.Join(scratch, "go.mod")}
	}
	listed, err := packages.Load(config, paths...)
	if err != nil {
		_, said, _ := strings.Cut(err.Error(), "stderr: ")
		return nil, goFailed(cmp.Or(said, err.Error()))
	}
	return listed, nil
}

func (f *Finder) copyModFiles(modFile, to string) error {
	if modFile == "" {
		modFile = filepath.Join(f.at.Module.Root, "go.mod")
	} else if !filepath.IsAbs(modFile) {
		modFile = filepath.Join(f.at.existing, modFile)
	}
	for _, extension := range []string{".mod", ".sum"} {
		content, err := os.ReadFile(strings.TrimSuffix(modFile, ".mod") + extension)
		if err == nil {
			err = os.WriteFile(filepath.Join(to, "go"+extension), content, 0o600)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// listingFlags keeps those that say where packages lie. To go list, another such as -json may mean something else.
func listingFlags(goFlags string) string {
	kept := "-buildvcs=false" // an empty GOFLAGS would give way to the one from go env -w
	for _, flag := range flagWords.FindAllString(goFlags, -1) {
		name, _, _ := strings.Cut(strings.TrimLeft(flag, `"'-`), "=")
		if slices.Contains([]string{"mod", "modcacherw", "modfile", "overlay", "tags"}, strings.TrimRight(name, `"'`)) {
			kept += " " + flag
		}
	}
	return kept
}

// flagWords splits GOFLAGS as the go command does.
var flagWords = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)

// flagIn returns the last value that GOFLAGS gives a flag.
func flagIn(goFlags, name string) (value string) {
	for _, flag := range flagWords.FindAllString(goFlags, -1) {
		if given, ok := strings.CutPrefix(strings.TrimLeft(strings.Trim(flag, `"'`), "-"), name+"="); ok {
			value = given
		}
	}
	return value
}

// Standard finds packages by the names of GOROOT's folders, many times faster than "go list std".
func (f *Finder) Standard(name string) (paths []string, err error) {
	env, err := f.env()
	if env.GOROOT == "" || !exists(filepath.Join(env.GOROOT, "src")) {
		return nil, err
	}
	err = fs.WalkDir(os.DirFS(filepath.Join(env.GOROOT, "src")), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || !entry.IsDir():
			return err
		case slices.Contains([]string{"builtin", "cmd", "internal", "testdata", "vendor"}, entry.Name()):
			return fs.SkipDir
		case LikelyName(path) == name:
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// forImports is a target as the packages that the output imports see it.
func (f *Finder) forImports(t Target) Target {
	t.Tags = slices.DeleteFunc(slices.Clone(t.Tags), func(tag string) bool { return tag == "ignore" || tag == "gccgo" })
	if f.version != "" { // the standard library is the go command's
		t.Release, t.experiments = newest(t.Release, f.version), f.experiments()
	}
	return t
}

// askExperiments lists those that the go command has on, which its standard library counts on. It is nil if they
// are baggen's own, or if there is no answer.
func (f *Finder) askExperiments() []string {
	env, _ := f.env()
	if env.GOVERSION == runtime.Version() && env.GOEXPERIMENT == os.Getenv("GOEXPERIMENT") {
		return nil
	}
	// It runs apart from the module, which may be in no state to be listed.
	ask := exec.Command(filepath.Join(env.GOROOT, "bin", "go"), "list", "-f", `{{join context.ToolTags " "}}`, "unsafe")
	ask.Env = append(os.Environ(), "GOROOT="+env.GOROOT, "GOTOOLCHAIN=local", "GO111MODULE=off", "GOFLAGS=-buildvcs=false",
		"GOOS="+Standard.OS, "GOARCH="+Standard.Arch)
	answer, err := ask.Output()
	if err != nil {
		return nil
	}
	return experimentsAmong(strings.Fields(string(answer)))
}
