package frontend

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
	"unicode"

	"github.com/scheme2go/scheme2go/collects"
	"github.com/scheme2go/scheme2go/expander"
	"github.com/scheme2go/scheme2go/expander/syntax"
	"github.com/scheme2go/scheme2go/rt"
)

// Hints returns advice about an unbound identifier.
func (f *Frontend) Hints(t *rt.Thread, id *syntax.Syntax) []string {
	name := id.Symbol()
	for _, r := range name.Name {
		if !unicode.IsGraphic(r) {
			return []string{fmt.Sprintf("the name holds the invisible character %U", r)}
		}
	}
	if lower := rt.Intern(strings.ToLower(name.Name)); lower != name &&
		(id.Named(lower).Resolve(0) != nil || expander.ExportedBindings(builtins.Declaration(t, MzScheme))[lower] != nil) {
		return []string{"names are case-sensitive; --fold-case reads " + name.Name + " as " + lower.Name}
	}
	if homes := f.exporters(t)[name]; homes != nil {
		return []string{name.Name + " is exported by " + strings.Join(homes, ", ")}
	}
	return nil
}

// exporters returns the built-in libraries that export each name, as a program would name them.
func (f *Frontend) exporters(t *rt.Thread) map[*rt.Symbol][]string {
	if f.exportedBy != nil {
		return f.exportedBy
	}
	f.exportedBy = map[*rt.Symbol][]string{}
	for _, folder := range []string{"mzlib", "syntax", "scheme", "rnrs", "srfi"} {
		entries, _ := fs.ReadDir(collects.Files, folder)
		for _, entry := range entries {
			d := builtins.Declaration(t, moduleName(path.Join(builtInRoot, folder, entry.Name())))
			if entry.IsDir() || d == nil {
				continue
			}
			home := libraryPath(folder, entry.Name())
			for _, export := range d.Exports {
				if export.Level == 0 {
					f.exportedBy[export.As] = append(f.exportedBy[export.As], home)
				}
			}
		}
	}
	return f.exportedBy
}

func libraryPath(folder, file string) string {
	switch folder {
	case "mzlib":
		return `(lib "` + file + `")`
	case "syntax":
		return `(lib "` + file + `" "syntax")`
	}
	return "(" + folder + " " + strings.TrimSuffix(file, path.Ext(file)) + ")"
}
