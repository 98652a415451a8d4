package gen_test

import (
	"errors"
	"fmt"

	"github.com/baggen-go/baggen/gen"
)

func ExampleSpecError() {
	_, err := gen.Check(gen.Config{Specs: []string{"testdata/misspelled.yaml"}})
	var bad *gen.SpecError
	if errors.As(err, &bad) {
		for _, p := range bad.Problems {
			fmt.Printf("%s, line %d, column %d: %s\n", p.File, p.Line, p.Column, p.Message)
		}
	}
	// Output:
	// testdata/misspelled.yaml, line 6, column 1: unknown key "primtive"; did you mean "primitive"?
}
