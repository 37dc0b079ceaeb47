using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Tropical.Tests;

public partial class LayerTests
{
    // Each uses only those before it. The root, with the public classes, comes last.
    private static readonly string[] Folders =
    [
        "Execution",
        "Numbers",
        "Polyhedra.Sets",
        "Polyhedra.Linear",
        "Polyhedra.Cones",
        "Polyhedra.Symmetry",
        "Polyhedra.Hypersurfaces",
        "Polyhedra.Complexes",
        "Polyhedra.Matroids",
        "Polyhedra.Refinement",
        "Polyhedra.Homotopy",
        "Polyhedra.Operations",
        "Searching",
        "Fields",
        "Polynomials",
        "Formats",
        "LinearAlgebra",
        "Groebner",
        "ChangeOfOrder",
        "Evaluation",
        "Reconstruction",
        "Checking",
        "Bases",
        "LocalRoots",
        "Geometry",
        "Varieties",
        "DModules",
        "Tate",
        "Solutions",
        "Signs",
        "",
    ];

    private static readonly List<(string Path, int Layer, string Code)> Sources = Read();

    [Test]
    public void EveryFileLiesInAListedFolderAndItsNamespace()
    {
        Assert.That(
            Sources.Select(file => file.Layer).Distinct(),
            Is.EquivalentTo(Enumerable.Range(0, Folders.Length))
        );
        Assert.That(
            Sources
                .Where(file =>
                    !file.Code.Contains($"namespace Tropical.{Folders[file.Layer]};") && !IsInRootNamespace(file.Code)
                )
                .Select(file => file.Path),
            Is.Empty
        );
    }

    [Test]
    public void AFolderUsesOnlyThoseBeforeIt()
    {
        // A type in an enclosing namespace needs no using, so it is looked for by name.
        var rootTypes = Sources
            .Where(file => IsInRootNamespace(file.Code))
            .SelectMany(file =>
                Declaration()
                    .Matches(file.Code)
                    .Select(type => (Pattern: $@"(?<![\w.]){type.Groups["name"]}\b", file.Layer))
            )
            .GroupBy(type => type.Pattern, (_, parts) => parts.Min());
        var folders = Folders
            .SkipLast(1)
            .Select((name, layer) => (Pattern: $@"\bTropical\.{name}\b|(?<![\w.]){name}\.[A-Z]", Layer: layer));
        var upward =
            from used in folders.Concat(rootTypes)
            from file in Sources
            where file.Layer < used.Layer && Regex.IsMatch(file.Code, used.Pattern)
            select $"{file.Path} matches {used.Pattern}";
        Assert.That(upward.ToList(), Is.Empty);
    }

    [Test]
    public void NoUsingIsProjectWide()
    {
        Assert.That(File.ReadAllText(Path.Combine(Root(), "Tropical.csproj")), Does.Not.Contain("<Using"));
        Assert.That(Sources.Where(file => file.Code.Contains("global using")), Is.Empty);
    }

    // Released types keep the namespace that they were released in.
    private static bool IsInRootNamespace(string code) =>
        code.Contains("namespace Tropical;")
        || (code.Contains("namespace Tropical.Polyhedra;") && code.Contains("\npublic "));

    private static string Root([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "../../../src/Tropical"));

    private static List<(string, int, string)> Read() =>
        [
            .. from path in Directory.GetFiles(Root(), "*.cs", SearchOption.AllDirectories)
            let parts = Path.GetRelativePath(Root(), path).Split('/')
            where parts[0] is not ("bin" or "obj")
            select (
                path,
                Array.IndexOf(
                    Folders,
                    parts switch
                    {
                        ["Polyhedra", var inner, _] => $"Polyhedra.{inner}",
                        [_] => "",
                        _ => parts[0],
                    }
                ),
                Prose().Replace(File.ReadAllText(path), "")
            ),
        ];

    [GeneratedRegex(@"^(public|internal)( \w+)*? (class|record|interface|enum) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"""(\\.|[^""\\\n])*""|//.*")]
    private static partial Regex Prose();
}
