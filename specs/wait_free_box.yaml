# The paper's wait-free bag (Figure 3): every call ends in a bounded number of steps.
# It is linearizable, but not strongly.
name: WaitFreeBox
element: "int"
capacity: 1
consumers: 2
algorithm: wait-free
