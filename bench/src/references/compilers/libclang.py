"""Resolves C and C++ names with libclang, without build settings. script.ts has the input and output."""

import os
import re
import sys

from clang.cindex import Cursor, CursorKind, Index, SourceLocation, TranslationUnit, conf

KEEP_GOING = 0x200

names, *paths = sys.stdin.read().split("\n")
wanted = {name.encode() for name in names.split()}
unread = set(paths)
units = [path for path in paths if re.search(r"\.c[^./]*$", path)]
folders = sorted({os.path.dirname(path) for path in paths}, key=lambda folder: (folder.count("/"), folder))
include_folders = sorted({found[0] for found in (re.match(r"(.*/)?include\b", folder) for folder in folders) if found})
flags = ["-ferror-limit=0", "-w", *(f"-I{folder}" for folder in [".", *include_folders])]
flags += [f"-iquote{folder}" for folder in folders if folder]


def report(unit, file, path):
    with open(path, "rb") as source:
        text = source.read()
    for word in re.finditer(rb"(?<![\w~])\w+", text):
        if word[0] not in wanted:
            continue
        name = word[0].decode()
        place = SourceLocation.from_offset(unit, file, word.start())
        cursor = Cursor.from_location(unit, place)
        meant = cursor.referenced
        # A name in a template that depends on its arguments has no meaning yet.
        if meant is None or meant.kind == CursorKind.OVERLOADED_DECL_REF or meant.spelling.split("<")[0] != name:
            continue
        declares = cursor.kind.is_declaration() or cursor.kind == CursorKind.MACRO_DEFINITION
        if meant.kind == CursorKind.CONSTRUCTOR and not declares:
            meant = meant.semantic_parent
        while (template := conf.lib.clang_getSpecializedCursorTemplate(meant)) is not None:
            meant = template
        print(path, place.line, name, meant.get_usr(), "declares" if declares else "uses", sep="\t")


index = Index.create()
for main in units:
    standard = [] if main.endswith(".c") else ["-std=c++17"]
    unit = index.parse(main, flags + standard, options=TranslationUnit.PARSE_DETAILED_PROCESSING_RECORD | KEEP_GOING)
    # A header is judged as the first file that includes it sees it.
    for file in [unit.get_file(main), *(inclusion.include for inclusion in unit.get_includes())]:
        path = os.path.normpath(file.name)
        if path in unread:
            unread.remove(path)
            report(unit, file, path)
