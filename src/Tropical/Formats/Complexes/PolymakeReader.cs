using System.Text.Json;
using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;

namespace Tropical.Formats;

/// <summary>
/// Reads polymake's JSON: a fan, a complex, a tropical cycle, a cone or a polytope over the rationals, or a list of such
/// polyhedra.
/// </summary>
internal sealed partial class PolymakeReader(JsonElement data, string type)
{
    /// <param name="multiplicities">Of the maximal cells or the polyhedra, if they are stored beside them.</param>
    public static GivenCells Cells(
        JsonElement? stored,
        ComplexFileOptions options,
        List<Integer>? multiplicities = null
    ) =>
        stored is { ValueKind: JsonValueKind.Array } list
            ? Union([.. list.EnumerateArray().Select(item => Of(item).Cells(options, null))]) with
            {
                Multiplicities = multiplicities,
            }
            : Of(stored).Cells(options, multiplicities);

    private static PolymakeReader Of(JsonElement? data) =>
        $"{data?.At("_type")}" is var type && Supported().IsMatch(type)
            ? new(data!.Value, type)
            : throw new InputException(
                "The file holds no fan, complex, tropical cycle, cone or polyhedron over the rationals. Save such an object alone."
            );

    // Each polyhedron's lines become rays, so that those of all are compared.
    private static GivenCells Union(List<GivenCells> parts)
    {
        if (parts.Count == 0 || parts.Exists(part => part.Cells.Count != 1))
        {
            throw new InputException("A list in the file must hold polyhedra or cones, none of them empty.");
        }

        List<Rational[]> points = [];
        List<int[]> cells = [];
        foreach (var part in parts)
        {
            int first = points.Count;
            points.AddRange(part.Points);
            points.AddRange(
                part.Lines.SelectMany(line => new Rational[][] { [0, .. line], [0, .. line.Select(a => -a)] })
            );
            cells.Add([.. Enumerable.Range(first, points.Count - first)]);
        }

        return parts[0] with
        {
            Points = points,
            Cells = cells,
            Lines = [],
            NameOf = number => $"polyhedron {number} of the list",
        };
    }

    private static InputException At(string name, int row, string problem) => new($"In {name}, row {row} {problem}.");

    private static Rational Number(JsonElement entry, string name, int row) =>
        Exact().IsMatch($"{entry}")
            ? Rational.Parse($"{entry}")
            : throw At(name, row, "has an entry that is no exact number");

    private static int? Small(JsonElement entry) => int.TryParse($"{entry}", out int n) && n >= 0 ? n : null;

    private static int? Width(JsonElement row) =>
        row.At("cols") is { } columns ? Small(columns) : null;

    private GivenCells Cells(ComplexFileOptions options, List<Integer>? multiplicities)
    {
        if (Rows(FirstOf("LOCAL_RESTRICTION")).Any())
        {
            throw new InputException(
                "Its cycle has a LOCAL_RESTRICTION, and so is open, while a complex is closed. "
                    + "Save the cycle that it was cut from, and take a star; or save its delocalize for the closed cells."
            );
        }

        bool isCycle = type.Contains("Cycle") || type.Contains("Hypersurface");
        bool isAlone = type.Contains("Polytope") || type.Contains("Cone");
        var own = isCycle
            ? options.Agreeing(type.Contains("Max") ? Convention.Max : Convention.Min, type)
            : options.Convention;
        var cones = (isAlone ? OneCone() : Cones(multiplicities)) with { Convention = own };
        bool isCone = options.IsCone || !(type.Contains("Fan") || type.Contains("Cone"));
        var cells = ConeList.CellsOf(cones, isCone, negated: false);

        // polymake's tropical points are taken modulo the all-ones vector.
        return isCycle
            ? cells with
            {
                Lines = [.. cells.Lines, [.. Enumerable.Repeat((Rational)1, cells.AmbientDimension)]],
            }
            : cells;
    }

    private GivenCells Cones(List<Integer>? multiplicities)
    {
        string? maximal = FirstOf("MAXIMAL_CONES", "MAXIMAL_POLYTOPES");
        string cones = maximal ?? FirstOf("INPUT_CONES", "INPUT_POLYTOPES") ?? throw Lacks("MAXIMAL_CONES");
        string rays = (maximal is null ? null : FirstOf("RAYS", "VERTICES", "PROJECTIVE_VERTICES"))
            ?? FirstOf("INPUT_RAYS", "POINTS", "PROJECTIVE_VERTICES")
            ?? throw Lacks("RAYS or VERTICES");
        string? lines = FirstOf("LINEALITY_SPACE", "INPUT_LINEALITY");
        int length = LengthOf(rays, lines);
        var points = Matrix(rays, length);
        int[] Members(JsonElement row, int number) =>
            row.ValueKind == JsonValueKind.Array
                ?
                [
                    .. row.EnumerateArray()
                        .Select(entry =>
                            Small(entry) is int ray && ray < points.Count
                                ? ray
                                : throw At(
                                    cones,
                                    number,
                                    $"names something else than one of the {points.Count} rows of {rays}"
                                )
                        ),
                ]
                : throw At(cones, number, "is no list");
        List<int[]> sets = [.. Rows(cones).Select(Members)];
        string? weights = FirstOf("MULTIPLICITIES", "WEIGHTS");
        Integer Weight(JsonElement entry, int number) =>
            Number(entry, weights!, number) is { Denominator.IsOne: true } weight
                ? weight.Numerator
                : throw At(weights!, number, "is no integer");
        multiplicities ??= weights is null ? null : [.. Rows(weights).Select(Weight)];
        if (multiplicities is not null && multiplicities.Count != sets.Count)
        {
            throw new InputException(
                $"{weights ?? "The list of multiplicities"} has {multiplicities.Count} entries for the {sets.Count} rows of {cones}."
            );
        }

        return new GivenCells(length, points, sets, Matrix(lines, length))
        {
            Multiplicities = multiplicities,
            NameOf = number => $"row {number} of {cones}",
        };
    }

    private GivenCells OneCone()
    {
        string? rays = FirstOf("VERTICES", "RAYS", "POINTS", "INPUT_RAYS");
        string? lines = rays is null
            ? FirstOf("AFFINE_HULL", "LINEAR_SPAN", "EQUATIONS")
            : FirstOf("LINEALITY_SPACE", "INPUT_LINEALITY");
        string main = rays ?? FirstOf("FACETS", "INEQUALITIES") ?? lines ?? throw Lacks("VERTICES or INEQUALITIES");
        int length = LengthOf(main, lines);
        var (generators, lineality) = (Matrix(main, length), Matrix(lines, length));
        if (rays is null)
        {
            Rational[][] finite = type.Contains("Polytope")
                ?
                [
                    [1, .. new Rational[length - 1]],
                ]
                : [];
            var dual = PolyhedralComplex.Dual(length, lineality, generators.Concat(finite));
            static Rational[] Exactly(Integer[] vector) => Array.ConvertAll(vector, a => (Rational)a);
            (generators, lineality) = ([.. dual.Rays.Select(Exactly)], [.. dual.Lines.Select(Exactly)]);
        }

        return new GivenCells(
            length,
            generators,
            [
                [.. Enumerable.Range(0, generators.Count)],
            ],
            lineality
        );
    }

    private InputException Lacks(string name) =>
        new($"The file's {type} has no {name}. Ask for them before saving it.");

    private string? FirstOf(params string[] names) =>
        Array.Find(names, name => data.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null);

    private IEnumerable<JsonElement> Items(string? name) =>
        name is null ? []
        : data.GetProperty(name) is { ValueKind: JsonValueKind.Array } items ? items.EnumerateArray()
        : throw new InputException($"{name} is no list of rows.");

    // A matrix may end with its number of columns.
    private IEnumerable<JsonElement> Rows(string? name) => Items(name).Where(row => Width(row) is null);

    private int LengthOf(params string?[] names) =>
        names
            .SelectMany(Items)
            .Select(row => row.ValueKind == JsonValueKind.Array ? row.GetArrayLength() : Width(row))
            .FirstOrDefault(length => length > 0)
            is <= Limits.Variables + 1
                and int found
            ? found
            : throw new InputException($"{names[0]} must show between 1 and {Limits.Variables} columns.");

    private List<Rational[]> Matrix(string? name, int length)
    {
        Rational[] Row(JsonElement row, int number)
        {
            Job.PollCurrent();
            if (row.ValueKind != JsonValueKind.Object)
            {
                return row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == length
                    ? [.. row.EnumerateArray().Select(entry => Number(entry, name!, number))]
                    : throw At(name!, number, $"is no list of {length} entries");
            }

            var dense = new Rational[length];
            foreach (var entry in row.EnumerateObject().Where(entry => entry.Name != "_dim"))
            {
                bool isColumn = int.TryParse(entry.Name, out int column) && column >= 0 && column < length;
                dense[isColumn ? column : throw At(name!, number, "has an entry outside its columns")] = Number(
                    entry.Value,
                    name!,
                    number
                );
            }

            return dense;
        }

        return [.. Rows(name).Select(Row)];
    }

    [GeneratedRegex(
        @"\A(\w+::)?((PolyhedralFan|PolyhedralComplex|Polytope|Cone)(<Rational>)?|(Cycle|Hypersurface)<(Min|Max)(, ?Rational)?>)\z"
    )]
    private static partial Regex Supported();

    [GeneratedRegex(@"\A-?[0-9]+(/0*[1-9][0-9]*)?\z")]
    private static partial Regex Exact();
}
