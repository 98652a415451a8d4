# To generate this bag, put this line in a Go file beside it and run "go generate":
#
#   //go:generate go tool baggen $FILE

# The type's name. By default it comes from this file's: job_bag.yaml gives JobBag.
name: "$NAME"

# Any Go type, in quotes: "*Job", "[]byte", "time.Duration", "*net/http.Request".
element: "int"

# The bag holds exactly this many items, 1 to 16,777,216, or is "unbounded".
capacity: 1024

# How many consumer handles can be held at once, 1 to 1,024.
consumers: 4

# The instruction that claims an item: test-and-set, fetch-add or cas.
primitive: test-and-set

# How many producer handles can be held at once, 1 to 256. More than one need
# capacity_per_producer in place of capacity, or an unbounded capacity, or cas.
# producers: 1

# With kind: pool and no consumers, the objects live inside it, and you Get and Put them.
# kind: bag

# auto is the fastest. ellen-sela and wait-free are the paper's, step by step.
# algorithm: auto

# Import paths for the qualifiers in element, if the package's own imports
# and the standard library do not settle them.
# imports: [math/rand/v2]

# The package's name. By default, that of the Go files in the output folder.
# package: jobs

# A build constraint for the generated files.
# build: "!windows"

# Slots per block, a power of two: more is faster across cores, fewer is smaller.
# block: 256

# Bytes of padding between fields that different cores write.
# cache_line: 128
