# With capacity 1, ellen-sela is the paper's 1-bounded bag (Figure 4).
name: Mailbox
element: "[]byte"
capacity: 1
consumers: 2
algorithm: ellen-sela
