//go:build generated

package main

import (
	"syscall"
	"time"
)

func cpuTime() time.Duration {
	process, err := syscall.GetCurrentProcess()
	check(err)
	var created, exited, kernel, user syscall.Filetime
	check(syscall.GetProcessTimes(process, &created, &exited, &kernel, &user))
	return time.Duration(kernel.Nanoseconds() + user.Nanoseconds()) // off by a constant, which differences cancel
}
