// Resolves names with go/types, for this machine's platform and without cgo. script.ts has the input and output.
package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"regexp"
	"strings"
)

var (
	positions = token.NewFileSet()
	library   = importer.ForCompiler(positions, "source", nil)
	wanted    = map[string]bool{}
)

// The folders of the corpus by import path, and those that are checked already.
type corpus struct {
	folders map[string]string
	checked map[string]*types.Package
}

func main() {
	input, _ := io.ReadAll(os.Stdin)
	lines := strings.Split(string(input), "\n")
	for _, name := range strings.Fields(lines[0]) {
		wanted[name] = true
	}
	build.Default.CgoEnabled = false
	project := corpus{map[string]string{}, map[string]*types.Package{}}
	for _, file := range lines[1:] {
		project.folders[importPath(path.Dir(file))] = path.Dir(file)
	}
	for name, folder := range project.folders {
		found, _ := build.ImportDir(folder, 0)
		// An external test sees what the package's own tests add to it.
		plain, _ := project.Import(name)
		project.checked[name] = project.check(name, append(found.GoFiles, found.TestGoFiles...), true)
		project.check(name, found.XTestGoFiles, true)
		project.checked[name] = plain
	}
}

func importPath(folder string) string {
	text, _ := os.ReadFile(path.Join(folder, "go.mod"))
	if module := regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`).FindSubmatch(text); module != nil && string(module[1]) != "std" {
		return string(module[1])
	}
	if folder == "." || folder == "vendor" {
		return ""
	}
	return path.Join(importPath(path.Dir(folder)), path.Base(folder))
}

func (project corpus) Import(name string) (*types.Package, error) {
	folder, isOwn := project.folders[name]
	if !isOwn || name == "unsafe" {
		return library.Import(name)
	}
	if _, isChecked := project.checked[name]; !isChecked {
		project.checked[name] = nil // Ends an import cycle.
		found, _ := build.ImportDir(folder, 0)
		project.checked[name] = project.check(name, found.GoFiles, false)
	}
	return project.checked[name], nil
}

// Goes on after errors, such as a dependency that is not there, and leaves the names that they affect unresolved.
func (project corpus) check(name string, fileNames []string, reports bool) *types.Package {
	var files []*ast.File
	for _, fileName := range fileNames {
		if file, err := parser.ParseFile(positions, path.Join(project.folders[name], fileName), nil, 0); err == nil {
			files = append(files, file)
		}
	}
	info := types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	config := types.Config{Importer: project, IgnoreFuncBodies: !reports, Error: func(error) {}}
	checked, _ := config.Check(name, positions, files, &info)
	if reports {
		report(info.Defs, "declares")
		report(info.Uses, "uses")
	}
	return checked
}

func report(objects map[*ast.Ident]types.Object, role string) {
	for name, object := range objects {
		if object != nil && wanted[name.Name] {
			at := positions.PositionFor(name.Pos(), false)
			fmt.Printf("%s\t%d\t%s\t%s\t%s\n", at.Filename, at.Line, name.Name, positions.PositionFor(object.Pos(), false), role)
		}
	}
}
