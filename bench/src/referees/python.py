"""Lists declarations as Python's own parser sees them: a JSON list of paths in, a JSON object by path out."""

import ast
import json
import sys
import warnings

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


def declarations(node, in_class):
    """Yields what a module or class body defines."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.ClassDef):
            yield symbol(child.name, "class", child.lineno, child, True)
            yield from declarations(child, True)
        elif isinstance(child, FUNCTIONS):
            yield symbol(child.name, "method" if in_class else "function", child.lineno, child, True)
            yield from nested_functions(child)
            if in_class:
                for statement in ast.walk(child):
                    for target in stored(statement, ast.Attribute):
                        yield symbol(target.attr, "field", target.end_lineno, statement, False)
        elif type(child).__name__ == "TypeAlias":
            yield symbol(child.name.id, "type", child.lineno, child, True)
        elif not isinstance(child, ast.expr):
            for target in stored(child, ast.Name):
                yield symbol(target.id, "variable", target.lineno, child, False)
            yield from declarations(child, in_class)


def nested_functions(node):
    """Yields the functions inside a function, without entering its classes."""
    for child in ast.iter_child_nodes(node):
        if isinstance(child, FUNCTIONS):
            yield symbol(child.name, "function", child.lineno, child, True)
        if not isinstance(child, (ast.ClassDef, ast.expr)):
            yield from nested_functions(child)


def stored(statement, node_type):
    if not isinstance(statement, (ast.Assign, ast.AnnAssign)):
        return []
    return [node for node in ast.walk(statement) if isinstance(node, node_type) and isinstance(node.ctx, ast.Store)]


def symbol(name, kind, line, statement, scored):
    return {"name": name, "kind": kind, "nameLine": line, "endLine": statement.end_lineno, "scored": scored}


def main():
    warnings.simplefilter("ignore")
    files = {}
    for path in json.load(sys.stdin.buffer):
        try:
            with open(path, "rb") as file:
                files[path] = list(declarations(ast.parse(file.read()), False))
        except (SyntaxError, ValueError, RecursionError):
            continue
    json.dump(files, sys.stdout)


main()
