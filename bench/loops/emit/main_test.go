package main

import (
	"bytes"
	"os"
	"testing"
)

func TestLoopsAreCurrent(t *testing.T) {
	want, err := render()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../loops_gen.go"); err != nil || !bytes.Equal(got, want) {
		t.Fatalf("loops_gen.go is stale (read error: %v); run go generate ./... in bench", err)
	}
}
