# A large pool whose size comes from configuration.
name: ConnPool
kind: pool
element: "bufio.Reader"
capacity: runtime
