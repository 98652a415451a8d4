# The paper's b-bounded bag (Figure 5): proved, and only n+b slots, but each call scans them.
name: PaperBag
element: "string"
capacity: 100
consumers: 3
algorithm: ellen-sela
