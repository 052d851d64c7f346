// Lists declarations as go/parser sees them. Reads the paths as JSON, and prints each file's symbols as JSON.
package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"strings"
)

type symbol struct {
	Name     string `json:"name"`
	Kind     string `json:"kind"`
	NameLine int    `json:"nameLine"`
	EndLine  int    `json:"endLine"`
	Scored   bool   `json:"scored"`
}

func main() {
	var paths []string
	if err := json.NewDecoder(os.Stdin).Decode(&paths); err != nil {
		log.Fatal(err)
	}
	answers := map[string][]symbol{}
	for _, path := range paths {
		files := token.NewFileSet()
		if file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution); err == nil {
			answers[path] = declarations(files, file)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		log.Fatal(err)
	}
}

func declarations(files *token.FileSet, file *ast.File) []symbol {
	symbols := []symbol{}
	line := func(at token.Pos) int { return files.PositionFor(at, false).Line }
	add := func(kind string, whole ast.Node, names ...*ast.Ident) {
		for _, name := range names {
			if name != nil && name.Name != "_" {
				symbols = append(symbols, symbol{name.Name, kind, line(name.Pos()), line(whole.End() - 1), true})
			}
		}
	}
	var members func(ast.Expr)
	members = func(expr ast.Expr) {
		switch it := expr.(type) {
		case *ast.StructType:
			for _, field := range it.Fields.List {
				add("field", field, field.Names...)
				if len(field.Names) == 0 {
					add("field", field, embeddedName(field.Type))
				} else if field.Names[0].Name != "_" {
					members(field.Type)
				}
			}
		case *ast.InterfaceType:
			for _, method := range it.Methods.List {
				add("method", method, method.Names...)
			}
		}
	}
	literal := func(name ast.Expr, value ast.Expr) {
		ident, _ := name.(*ast.Ident)
		if _, ok := value.(*ast.FuncLit); ok {
			add("function", value, ident)
		}
	}
	nested := func(node ast.Node) bool {
		switch it := node.(type) {
		case *ast.AssignStmt:
			for at := 0; it.Tok == token.DEFINE && at < len(it.Rhs) && at < len(it.Lhs); at++ {
				literal(it.Lhs[at], it.Rhs[at])
			}
		case *ast.ValueSpec:
			for at := 0; at < len(it.Values) && at < len(it.Names); at++ {
				literal(it.Names[at], it.Values[at])
			}
		case *ast.CallExpr:
			// Any titled call of Run may be a subtest, so it is listed and not scored.
			if callee, ok := it.Fun.(*ast.SelectorExpr); ok && callee.Sel.Name == "Run" && len(it.Args) > 0 {
				if title, ok := it.Args[0].(*ast.BasicLit); ok && title.Kind == token.STRING {
					name := strings.Join(strings.Fields(title.Value[1:len(title.Value)-1]), " ")
					symbols = append(symbols, symbol{name, "test", line(title.Pos()), line(it.End() - 1), false})
				}
			}
		}
		return true
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch it := node.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			add("function", it, it.Name)
			ast.Inspect(it, nested)
		case *ast.TypeSpec:
			add("type", it, it.Name)
			if it.Name.Name != "_" {
				members(it.Type)
			}
		case *ast.ValueSpec:
			add("value", it, it.Names...)
			for _, value := range it.Values {
				ast.Inspect(value, nested)
			}
			for _, name := range it.Names {
				if name.Name != "_" {
					members(it.Type)
				}
			}
		}
		return false
	})
	return symbols
}

func embeddedName(expr ast.Expr) *ast.Ident {
	switch it := expr.(type) {
	case *ast.Ident:
		return it
	case *ast.SelectorExpr:
		return it.Sel
	case *ast.StarExpr:
		return embeddedName(it.X)
	case *ast.IndexExpr:
		return embeddedName(it.X)
	case *ast.IndexListExpr:
		return embeddedName(it.X)
	}
	return nil
}
