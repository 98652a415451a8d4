// Package bags holds the generated bags that the benchmarks measure.
package bags

//go:generate go run ../crowd/specs
//go:generate go -C ../.. run ./cmd/baggen -o bench/bags bench/bags/*.yaml
