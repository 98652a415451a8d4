# A pool: the buffers live inside it, so a global one needs no heap.
name: BufferPool
kind: pool
element: "[512]byte"
capacity: 32
