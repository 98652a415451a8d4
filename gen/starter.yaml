# To generate this bag, put this line in a Go file beside it and run "go generate":
#
#   //go:generate $COMMAND $FILE

# The type's name. By default it comes from this file's: job_bag.yaml gives JobBag.
name: "$NAME"

# Any Go type, in quotes: "*Job", "[]byte", "time.Duration", "*net/http.Request".
element: "int"

# The bag holds exactly this many items, 1 to 16,777,216. An integer constant, such as queueSize or
# config.Depth, works too. With "runtime" a constructor takes the number, and "unbounded" has no limit.
capacity: 1024

# With "any", any goroutine calls Insert on the bag itself.
# With a number, 1 to 256, there are so many handles, and each inserting goroutine claims one.
# Without this key it is 1, even beside "consumers: any": only one goroutine at a time can insert.
producers: any

# The same for Take, with 1 to 1,024 handles. If one goroutine takes, 1 is the fastest.
# With numbers on both sides and a fixed capacity, the bag is lock-free.
consumers: any

# The calls to generate. One that is left out costs nothing. Choose from Insert, InsertWait, InsertMany,
# InsertEvict, Room, Take, TakeWait, TakeMany, TakeBatch, Peek, All, Ready, Close and Len, or write "all"
# in place of the list. A pool has Get, GetWait, Put, Close and Len.
methods: [Insert, Take]

# With true, it takes as few bytes and lines as it can, and is slower when cores compete for it.
# compact: false

# With true, its memory follows its contents, and the capacity is only a limit.
# grow: false

# With none, items may leave in any order. A free list or a task pool then scales with cores.
# order: auto

# In place of capacity: each of a number of producers has this much room of its own.
# capacity_per_producer: 256

# Type parameters for the element to mention, and the arguments that the generated tests give them.
# By default the tests use builtin types that satisfy the constraints.
# type_parameters: "K comparable, V any"
# test_arguments: "string, int"

# The instruction that claims an item: test-and-set, fetch-add or cas.
# By default it is cas where the bag cannot do without it, and otherwise test-and-set.
# primitive: cas

# With kind: pool and no consumers, the objects live inside it, and you Get and Put them.
# kind: bag

# auto is the fastest. ellen-sela and wait-free are the paper's, step by step.
# algorithm: auto

# Import paths for the qualifiers in types and constants, if the package's own imports
# and the standard library do not settle them.
# imports: [math/rand/v2]

# The package's name. By default, that of the Go files in the output folder.
# package: jobs

# A build constraint for the generated files.
# build: "!windows"

# A comment for the top of the generated files, such as a licence.
# header: "SPDX-License-Identifier: MIT"

# With false, no test file is generated.
# tests: true

# Slots per block, a power of two: more is faster across cores, fewer is smaller.
# block: 256

# Bytes of padding between fields that different cores write.
# cache_line: 128

# With false, no call idles to gain speed. Saturated streams are then slower.
# spin: true
