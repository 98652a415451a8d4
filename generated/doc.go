// Package generated is what baggen makes of the files in specs. It is the golden output of the
// project's tests, and a place to read generated code.
package generated

//go:generate go run ../cmd/baggen ../specs/*.yaml
