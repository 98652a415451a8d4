package vm

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

const (
	generatedHeader = `package main
import ("fmt"; "math/bits"; "sync"; "sync/atomic"; "unsafe")
var _, _, _ = fmt.Errorf, bits.Len, unsafe.Pointer(nil)
`
	compiledMain = `
func main() {
	for _, program := range programs {
		func() {
			defer func() { if recover() != nil { fmt.Printf("%x\n", "panic") } }()
			fmt.Printf("%016x\n", program())
		}()
	}
}`
	interpretedMain = `
func baggenSpawn(func()) {}
func baggenCall(int) {}
func baggenOutput(int) {}
func baggenReturn() {}
func aStartingPoint(n int) int { var local byte; return int(uintptr(unsafe.Pointer(&local))) % n }
func baggenMain() {
	baggenSpawn(func() {
		baggenCall(0)
		program := programs[aStartingPoint(len(programs))]
		aStartingPoint(2) // a second choice ends the step
		hash := program()
		for shift := 56; shift >= 0; shift -= 8 { baggenOutput(int(hash >> shift & 255)) }
		baggenReturn()
	})
}`
)

// Where Go leaves something open, the interpreter has several results, and the compiler's must be among them.
func TestAgreesWithCompiledGo(t *testing.T) {
	if strconv.IntSize != 64 {
		t.Skip("the interpreter has the sizes of a 64-bit computer")
	}
	t.Parallel()
	programs, names := make([]string, 60), ""
	for i := range programs {
		programs[i] = generator{rand.New(rand.NewPCG(1, uint64(i)))}.program(i)
		names += fmt.Sprintf("program%d, ", i)
	}
	list := "var programs = []func() uint64{" + names + "}\n"
	source := generatedHeader + generatedHelpers + strings.Join(programs, "") + list
	compiled := runCompiled(t, source+compiledMain)
	if len(compiled) != len(programs) {
		t.Fatalf("got %d results of %d programs", len(compiled), len(programs))
	}
	m, start, err := New(File{"main.go", []byte(source + interpretedMain)})
	if err != nil {
		t.Fatal(err)
	}
	exact := 0
	for i, want := range compiled {
		m.Load(start)
		chosen, _, err := m.Step(0, i)
		if err != nil {
			t.Fatal(err)
		}
		got := searchFrom(t, m, append([]byte(nil), chosen...)).results
		if !got[want] {
			t.Errorf("compiled Go gives %q, and the interpreter %#v:%s", want, got, programs[i])
		}
		if len(got) == 1 && want != "panic" {
			exact++
		}
	}
	if exact < len(programs)/3 {
		t.Errorf("only %d programs have one result that is not a panic", exact)
	}
}

func runCompiled(t *testing.T, source string) (results []string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "go", "run", file)
	command.Env = outsideAnyModule()
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, line := range strings.Fields(string(output)) {
		result, err := hex.DecodeString(line)
		if err != nil {
			t.Fatal(err)
		}
		results = append(results, string(result))
	}
	return results
}
