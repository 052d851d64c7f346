// Lists declarations with Roslyn's parser.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Web.Script.Serialization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

static class Referee
{
    static void Main()
    {
        var json = new JavaScriptSerializer { MaxJsonLength = int.MaxValue };
        var files = new Dictionary<string, object>();
        foreach (var path in json.Deserialize<string[]>(Console.In.ReadToEnd()))
        {
            var text = File.ReadAllText(path);
            var first = Parse(text, new string[0]);
            if (HasErrors(first)) continue;
            // The compiler sees one branch of each #if, so the file is also read with each symbol set, and with all.
            var symbols = first.GetRoot().DescendantNodes(descendIntoTrivia: true).OfType<ConditionalDirectiveTriviaSyntax>()
                .SelectMany(it => it.Condition.DescendantTokens()).Where(it => it.IsKind(SyntaxKind.IdentifierToken))
                .Select(it => it.ValueText).Distinct().ToArray();
            var trees = symbols.Select(it => new[] { it }).Concat(new[] { symbols }).Select(it => Parse(text, it));
            files[path] = new[] { first }.Concat(trees.Where(it => !HasErrors(it)))
                .SelectMany(tree => tree.GetRoot().DescendantNodes().Select(Describe)).Where(it => it != null)
                .GroupBy(it => it.Item1, it => it.Item2).Select(it => it.First()).ToList();
        }
        Console.Write(json.Serialize(files));
    }

    static SyntaxTree Parse(string text, string[] symbols) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: symbols));

    static bool HasErrors(SyntaxTree tree) => tree.GetDiagnostics().Any(it => it.Severity == DiagnosticSeverity.Error);

    /// <summary>A declaration's offset and description, or null for any other node.</summary>
    static Tuple<int, object> Describe(SyntaxNode node)
    {
        var isField = node is VariableDeclaratorSyntax && node.Parent.Parent is BaseFieldDeclarationSyntax;
        var isDeclaration = isField || node is MemberDeclarationSyntax || node is LocalFunctionStatementSyntax;
        if (!isDeclaration || node is BaseFieldDeclarationSyntax) return null;
        var tokens = node.ChildTokens().ToList();
        var token = tokens.FirstOrDefault(it =>
            it.IsKind(SyntaxKind.IdentifierToken) || it.IsKind(SyntaxKind.OperatorKeyword) || it.IsKind(SyntaxKind.ThisKeyword));
        var name = token.ValueText;
        if (node is NamespaceDeclarationSyntax)
        {
            token = ((NamespaceDeclarationSyntax)node).Name.GetFirstToken();
            name = ((NamespaceDeclarationSyntax)node).Name.ToString();
        }
        if (node is DestructorDeclarationSyntax) name = "~" + name;
        if (node is OperatorDeclarationSyntax) name += " " + ((OperatorDeclarationSyntax)node).OperatorToken;
        if (node is ConversionOperatorDeclarationSyntax) name += " " + ((ConversionOperatorDeclarationSyntax)node).Type;
        return Tuple.Create<int, object>(token.SpanStart, new
        {
            name,
            kind = node.Kind().ToString(),
            nameLine = token.GetLocation().GetLineSpan().StartLinePosition.Line + 1,
            endLine = node.GetLocation().GetLineSpan().EndLinePosition.Line + 1,
            scored = !isField && !(node is EnumMemberDeclarationSyntax),
        });
    }
}
