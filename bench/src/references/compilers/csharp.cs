// Resolves names with Roslyn, all files as one program, against Mono's class library. script.ts has the input and output.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

static class Compiler
{
    static void Main()
    {
        var lines = Console.In.ReadToEnd().Split('\n');
        var wanted = new HashSet<string>(lines[0].Split(' '));
        var options = new CSharpParseOptions(LanguageVersion.Latest);
        var trees = lines.Skip(1).Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, path)).ToList();
        var library = new[] { typeof(object), typeof(Uri), typeof(Enumerable) }.Select(it => MetadataReference.CreateFromFile(it.Assembly.Location));
        var program = CSharpCompilation.Create("corpus", trees, library);
        var meanings = new Dictionary<ISymbol, int>();
        foreach (var tree in trees)
        {
            var model = program.GetSemanticModel(tree);
            foreach (var node in tree.GetRoot().DescendantNodes())
            {
                var name = node as SimpleNameSyntax;
                var declares = node is MemberDeclarationSyntax;
                if (!declares && (name == null || name.Identifier.ValueText == "var")) continue;
                var symbol = declares ? model.GetDeclaredSymbol(node) : Written(model.GetSymbolInfo(node).Symbol);
                if (symbol == null || !wanted.Contains(symbol.Name) || symbol is IErrorTypeSymbol) continue;
                if (!meanings.ContainsKey(symbol)) meanings.Add(symbol, meanings.Count);
                var line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
                Console.WriteLine(string.Join("\t", tree.FilePath, line, symbol.Name, meanings[symbol], declares ? "declares" : "uses"));
            }
        }
    }

    /// <summary>The declaration behind a generic's instance or an extension call. An attribute means its class.</summary>
    static ISymbol Written(ISymbol symbol)
    {
        var method = symbol as IMethodSymbol;
        if (method == null) return symbol?.OriginalDefinition;
        return (method.MethodKind == MethodKind.Constructor ? (ISymbol)method.ContainingType : method.ReducedFrom ?? method).OriginalDefinition;
    }
}
