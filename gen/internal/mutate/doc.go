// Command mutate measures the checks. It generates bags of every algorithm, and breaks each in every way that one small
// edit can. It lists the survivors: the mutants that pass both the generated tests and verify.
//
//	go run ./gen/internal/mutate                  # all of it: most of an hour on two cores
//	go run ./gen/internal/mutate -only '^lanes'   # or the mutants whose line matches
//
// A run resumes from the results in -dir, so give it an empty folder after a change to the checks. -states 250000
// leaves out the largest scenarios, and takes about a third of the time. A mutant that spins is stopped at about five
// times the original's processor time, and a search at about four times its states.
//
// Some survivors break what neither check looks at. The project's own tests cover those:
//
//   - The order of parked calls, the bound on overtaking, and the turns that lanes get: wait_queue_test.go,
//     pool_test.go and lanes_test.go in generated.
//   - That Release drops a handle's channels, for the next synctest bubble: generated/synctest_test.go.
//   - When TakeBatch returns, what it takes at its deadline, and how often it wakes:
//     internal/conformance/lingering.go.
//   - Figure 5's write to Done before "empty", which matters only with more consumers than capacity:
//     TestKnownVerdicts.
//   - The order of the steps in a lone consumer's Release: the scenarios for a lone producer, which has the same
//     emitter.
package main
