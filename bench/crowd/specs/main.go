// Command specs copies the benchmarks' specs into the current folder, with a number in place of each $CROWD.
package main

import (
	"log"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/baggen-go/baggen/bench/crowd"
)

func main() {
	paths, _ := filepath.Glob("../specs/*.yaml")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err == nil {
			err = os.WriteFile(filepath.Base(path), []byte(strings.ReplaceAll(string(text), "$CROWD", strconv.Itoa(crowd.Size))), 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
