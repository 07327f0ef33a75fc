// Package scheme2go turns Scheme programs into Go. It is for users: it does
// what the scheme2go command does. Its functions may be called from several
// goroutines at once.
//
// The packages below this one are parts of the compiler and of its run time,
// and may change in any release, unless their documentation says otherwise.
package scheme2go

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/scheme2go/scheme2go/frontend"
	_ "github.com/scheme2go/scheme2go/frontend/eval" // installs the primitives
)

// Options say how a program is read and compiled. The zero value is ready to use.
type Options struct {
	// Roots are more folders to look in for collections and libraries.
	Roots []string
	// Embed lists module paths to link for dynamic-require and eval: file
	// names, or forms such as (lib "list.ss").
	Embed []string
	// FoldCase reads symbols without regard to case.
	FoldCase bool
	// Encoding is that of source files with no byte-order mark. The default is UTF-8.
	Encoding string
	// CPUProfile, if not empty, is the file to which the program writes a profile when it runs.
	CPUProfile string

	// Warn, if not nil, is called for each warning.
	Warn func(Diagnostic)
	// Progress, if not nil, is told about steps that may take seconds.
	Progress func(step string)
	// DumpIR, if not nil, receives the IR after the pass called DumpAfter, in a
	// notation that may change.
	DumpIR    io.Writer
	DumpAfter string
}

func (o Options) frontend() (*frontend.Frontend, error) {
	if err := frontend.CheckEncoding(o.Encoding); err != nil {
		return nil, err
	}
	options := frontend.Options{FoldCase: o.FoldCase, Encoding: o.Encoding}
	for _, root := range o.Roots {
		folder, err := filepath.Abs(root)
		if err != nil {
			return nil, err
		}
		if info, err := os.Stat(folder); err != nil || !info.IsDir() {
			return nil, fmt.Errorf("%s is not a folder", root)
		}
		options.Roots = append(options.Roots, folder)
	}
	if cache, err := versionCache(); err == nil {
		options.CacheDir = filepath.Join(cache, "modules")
	}
	return frontend.New(options), nil
}

// Transpile writes the program in file as a Go module in the folder dir. The
// module has the main package at its root, and builds with no network.
//
// It replaces and removes only files that it wrote before. Problems in the
// program are returned as an [*Error].
func Transpile(file, dir string, options Options) error {
	c, err := compile(file, options)
	if err != nil {
		return err
	}
	files, err := c.selfContained()
	if err != nil {
		return err
	}
	return writeOutput(dir, files)
}

// Check reports the problems in a program, and builds nothing.
func Check(file string, options Options) error {
	_, err := compile(file, options)
	return err
}
