# A large pool whose size comes from configuration, and which can be closed.
name: ConnPool
kind: pool
element: "bufio.Reader"
capacity: runtime
methods: all
