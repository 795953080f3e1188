using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cityloom.Tests;

/// <summary>The source of one project as the compiler sees it, to find which of its top-level folders uses which.</summary>
/// <remarks>
/// The assembly would not do, since constants and enums leave no trace in it. Binding every name would take too long, so only those
/// are bound that are spelt like a type or an extension member of a forbidden folder.
/// </remarks>
internal sealed class SourceProject
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Cityloom.City;
        global using Cityloom.Ecs;
        """;

    private readonly SyntaxTree[] files;
    private readonly CSharpCompilation compilation;
    private readonly ILookup<string, string> foldersByName;

    /// <param name="assembly">The name of its assembly.</param>
    /// <param name="sources">Each file's path within the project, with forward slashes, and its text.</param>
    public SourceProject(string assembly, params (string Path, string Text)[] sources)
    {
        files = [.. sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path))];
        compilation = CSharpCompilation.Create(
            assembly,
            [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            References(assembly),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        foldersByName = files.SelectMany(file => DeclaredNames(file).Select(name => (Name: name, Folder: FolderOf(file))))
            .ToLookup(declared => declared.Name, declared => declared.Folder);
    }

    /// <summary>Reads a project under src, such as City.</summary>
    public static SourceProject Read(string name)
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(root.FullName, "Engine.sln")))
            root = root.Parent ?? throw new DirectoryNotFoundException("The tests must run within the repository.");

        string folder = Path.Join(root.FullName, "src", name);
        var paths = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
        return new SourceProject(
            $"Cityloom.{name}", [.. paths.Select(path => (Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText(path)))]);
    }

    /// <summary>A line for each file outside the folders, and for each use of a later folder by an earlier one.</summary>
    public string[] BreachesOf(string[] order) =>
    [
        .. files.Where(file => !order.Contains(FolderOf(file))).Select(file => $"{file.FilePath} is in none of the folders"),
        .. Uses((user, used) => order.Contains(user) && Array.IndexOf(order, used) > Array.IndexOf(order, user)),
    ];

    /// <summary>A line for each type that a file uses and should not.</summary>
    /// <param name="isForbidden">Whether the first folder may not use the second.</param>
    public IEnumerable<string> Uses(Func<string, string, bool> isForbidden) =>
        files.SelectMany(file => UsesIn(file, used => used != FolderOf(file) && isForbidden(FolderOf(file), used)).Distinct());

    private static string FolderOf(SyntaxTree file) => file.FilePath.Split('/') is [var folder, _, ..] ? folder : "";

    private static IEnumerable<MetadataReference> References(string assembly) =>
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where name != assembly && (name is "Cityloom.Ecs" or "Cityloom.City" || name.StartsWith("System.", StringComparison.Ordinal))
        select MetadataReference.CreateFromFile(path);

    /// <summary>The names by which other files can reach this one without naming any other type of it.</summary>
    private static IEnumerable<string> DeclaredNames(SyntaxTree file)
    {
        foreach (var node in file.GetRoot().DescendantNodes(node => node is not (BaseMethodDeclarationSyntax or PropertyDeclarationSyntax)))
        {
            string name = node switch
            {
                BaseTypeDeclarationSyntax type => type.Identifier.Text,
                DelegateDeclarationSyntax type => type.Identifier.Text,
                MethodDeclarationSyntax method when IsExtension(method) => method.Identifier.Text,
                PropertyDeclarationSyntax { Parent: ExtensionBlockDeclarationSyntax } property => property.Identifier.Text,
                _ => null,
            };
            if (name is null)
                continue;
            yield return name;
            if (name.EndsWith(nameof(Attribute), StringComparison.Ordinal))
                yield return name[..^nameof(Attribute).Length];
        }
    }

    private static bool IsExtension(MethodDeclarationSyntax method) => method.Parent is ExtensionBlockDeclarationSyntax
        || method.ParameterList.Parameters.Any(parameter => parameter.Modifiers.Any(SyntaxKind.ThisKeyword));

    private IEnumerable<string> UsesIn(SyntaxTree file, Func<string, bool> isForbidden)
    {
        var model = compilation.GetSemanticModel(file);
        var names = file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>();
        foreach (var name in names.Where(name => foldersByName[name.Identifier.Text].Any(isForbidden)))
        {
            var bound = model.GetSymbolInfo(name);
            if ((bound.Symbol ?? bound.CandidateSymbols.FirstOrDefault()) is not { } symbol)
            {
                yield return $"{file.FilePath} uses {name.Identifier.Text}, and the compiler cannot tell which";
                continue;
            }

            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            var homes = type?.Locations.Select(place => place.SourceTree).OfType<SyntaxTree>() ?? [];
            foreach (var home in homes.Where(home => isForbidden(FolderOf(home))))
                yield return $"{file.FilePath} uses {type.Name} of {home.FilePath}";
        }
    }
}
