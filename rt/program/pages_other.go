//go:build !linux

package program

func useHugePages(uint64) {}
