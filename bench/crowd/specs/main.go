// Command specs copies the benchmarks' specs into the current folder, with numbers for $CROWD and $CALLERS.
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
	numbers := strings.NewReplacer("$CROWD", strconv.Itoa(crowd.Size), "$CALLERS", strconv.Itoa(crowd.Callers))
	paths, _ := filepath.Glob("../specs/*.yaml")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err == nil {
			err = os.WriteFile(filepath.Base(path), []byte(numbers.Replace(string(text))), 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
