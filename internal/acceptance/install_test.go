package acceptance

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"

	"github.com/baggen-go/baggen/internal/exhaustive"
	"github.com/baggen-go/baggen/internal/sandbox"
)

var release = module.Version{Path: "github.com/baggen-go/baggen", Version: "v0.1.0"}

// gitTag is another version, so that neither install can find the other's in the cache.
const gitTag = "v0.2.0"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func fileURL(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// publish copies the checkout into a folder that can serve as GOPROXY, and into a git repository.
func publish(t *testing.T) (proxy, clone *sandbox.Module) {
	project := sandbox.Project(t)
	proxy, clone = sandbox.Empty(t), sandbox.Empty(t)
	var archive bytes.Buffer
	must(t, zip.CreateFromDir(&archive, release, project.Dir))
	stem := release.Path + "/@v/" + release.Version
	proxy.Write(stem+".zip", archive.String())
	proxy.Write(stem+".mod", project.Read("go.mod"))
	proxy.Write(stem+".info", `{"Version": "`+release.Version+`"}`)
	proxy.Write(release.Path+"/@v/list", release.Version+"\n")

	must(t, zip.Unzip(clone.Dir, release, filepath.Join(proxy.Dir, stem+".zip")))
	// In a git worktree .git is a file, which the zip keeps. It would send these commits to the real repository.
	must(t, os.RemoveAll(filepath.Join(clone.Dir, ".git")))
	clone.Env = []string{"GIT_CONFIG_GLOBAL=" + os.DevNull}
	clone.MustRun("git", "init", "-q")
	clone.MustRun("git", "add", ".")
	clone.MustRun("git", "-c", "user.name=baggen", "-c", "user.email=", "commit", "-qm", "release")
	clone.MustRun("git", "tag", gitTag)
	return proxy, clone
}

// strictProxy serves the modules in a folder, and refuses baggen itself, as a company's proxy may any that it does not know.
func strictProxy(t *testing.T, dir string) (address string) {
	routes := http.NewServeMux()
	routes.Handle("/", http.FileServer(http.Dir(dir)))
	routes.HandleFunc("/"+release.Path+"/", func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusForbidden) })
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	return server.URL
}

// readmeBlock returns the README's first fenced block that starts so.
func readmeBlock(t *testing.T, language, start string) string {
	match := regexp.MustCompile("(?s)```" + language + "\n(" + regexp.QuoteMeta(start) + ".*?)```").FindStringSubmatch(sandbox.Project(t).Read("README.md"))
	if match == nil {
		t.Fatalf("the README has no %s block that starts with %q", language, start)
	}
	return match[1]
}

// quickStart is a new module that holds the README's spec and program.
func quickStart(t *testing.T, command string, env ...string) *sandbox.Module {
	user := sandbox.Empty(t)
	user.Env = env
	user.MustGo("mod", "init", "example.com/user")
	user.Write("jobs.yaml", readmeBlock(t, "yaml", "# jobs.yaml"))
	user.Write("main.go", strings.Replace(readmeBlock(t, "go", "package main"), "go:generate baggen", "go:generate "+command, 1))
	return user
}

func generateTestAndRun(t *testing.T, user *sandbox.Module) {
	user.MustGo("generate")
	user.MustGo("test")
	if out := user.MustGo("run", "."); out != "hello true\n" {
		t.Errorf("the quick start prints %q", out)
	}
}

func TestInstall(t *testing.T) {
	t.Parallel()
	proxy, clone := publish(t)
	// Dependencies come from the host's module cache, and the made-up release stays out of it.
	project := sandbox.Project(t)
	project.MustGo("mod", "tidy", "-diff") // fetches all that a user's go command can ask for
	downloads := filepath.Join(strings.TrimSpace(project.MustGo("env", "GOMODCACHE")), "cache", "download")
	hostCache := fileURL(downloads)
	scratchCache := t.TempDir()
	offline := func(proxies string, more ...string) []string {
		return append(more, "GOMODCACHE="+scratchCache, "GOPROXY="+proxies, "GOSUMDB=off", "GOFLAGS=-trimpath -buildvcs=false -modcacherw")
	}
	tool := release.Path + "/cmd/baggen@"

	follow := func(user *sandbox.Module, start string) {
		user.MustRun("sh", "-ec", strings.Replace(readmeBlock(t, "sh", start), "/path/to/clone", "'"+clone.Dir+"'", 1))
	}
	t.Run("the README's go install", func(t *testing.T) {
		bin := t.TempDir()
		user := quickStart(t, "baggen", "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
		follow(user, "go -C /path")
		generateTestAndRun(t, user)
	})
	t.Run("the README's module file", func(t *testing.T) {
		user := quickStart(t, "go tool -modfile=tools.mod baggen", "GOPROXY="+strictProxy(t, downloads), "GOSUMDB=off")
		before := user.Read("go.mod")
		follow(user, "m=")
		generateTestAndRun(t, user)
		if after := user.Read("go.mod"); after != before {
			t.Errorf("go.mod has become\n%s", after)
		}
	})
	t.Run("go get -tool from a git URL", func(t *testing.T) {
		exhaustive.Only(t)
		user := quickStart(t, "go tool baggen", offline(hostCache, "GONOPROXY=github.com/baggen-go", "GIT_ALLOW_PROTOCOL=file",
			"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url."+fileURL(clone.Dir)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+release.Path)...)
		user.MustGo("get", "-tool", tool+gitTag)
		generateTestAndRun(t, user)
	})
	t.Run("a module zip from a folder", func(t *testing.T) {
		exhaustive.Only(t)
		user := quickStart(t, "go tool baggen", offline(fileURL(proxy.Dir)+","+hostCache, "GONOPROXY=none")...)
		user.MustGo("get", "-tool", tool+release.Version)
		generateTestAndRun(t, user)
	})
}
