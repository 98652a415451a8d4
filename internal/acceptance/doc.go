// Package acceptance tests what baggen promises of generated code, by compiling and running it.
package acceptance
